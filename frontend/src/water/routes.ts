import type { Route } from "../shell";

export const routes: Route[] = [
  { path: "/alerts/water", role: "viewer", page: () => import("./WaterPage") },
];
