import type { Route } from "../shell";

export const routes: Route[] = [
  {
    path: "/work",
    role: "viewer",
    page: () => import("./work/WorkPage"),
    nav: { label: "work", icon: "wrench", order: 20 },
  },
  {
    path: "/field/plan/:id",
    role: null,
    page: async () => ({ default: (await import("./phone")).PlanPage }),
  },
];
