import type { Route } from "../shell";

export const routes: Route[] = [
  {
    path: "/bench",
    role: "viewer",
    page: () => import("./bench/BenchPage"),
    nav: { label: "bench", icon: "flask", order: 95, group: "tools" },
  },
  {
    path: "/laterals",
    role: "viewer",
    page: () => import("./laterals/LateralsPage"),
    nav: { label: "laterals", icon: "pipe", order: 96, group: "tools" },
  },
];
