import type { Route } from "../shell";

export const routes: Route[] = [
  { path: "/sheets/meters", role: "manager", page: () => import("./ImportPage") },
];
