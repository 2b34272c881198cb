import type { Route } from "../shell";

export const routes: Route[] = [
  {
    path: "/",
    role: "viewer",
    page: () => import("./farm/FarmPage"),
    nav: { label: "farm", icon: "farm", order: 10 },
  },
  { path: "/blocks/:id", role: "viewer", page: () => import("./block/BlockPage") },
];
