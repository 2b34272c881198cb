import type { Route } from "../shell";

export const routes: Route[] = [
  {
    path: "/settings",
    role: "viewer",
    page: () => import("./FarmPage"),
    nav: { label: "settings", icon: "settings", order: 90 },
  },
  { path: "/settings/blocks", role: "manager", page: () => import("./BlocksPage") },
  { path: "/settings/blocks/:id", role: "manager", page: () => import("./BlockPage") },
  {
    path: "/settings/blocks/:id/nominal-flow",
    role: "manager",
    page: () => import("./NominalFlowPage"),
  },
  { path: "/settings/stations", role: "manager", page: () => import("./StationsPage") },
  { path: "/settings/emitters", role: "manager", page: () => import("./EmittersPage") },
  { path: "/settings/water", role: "manager", page: () => import("./WaterSourcesPage") },
  { path: "/settings/log", role: "manager", page: () => import("./LogPage") },
];
