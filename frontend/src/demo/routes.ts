import type { Route } from "../shell";

export const routes: Route[] = [
  { path: "/demo", role: null, layout: "plain", page: () => import("./DemoPage") },
];
