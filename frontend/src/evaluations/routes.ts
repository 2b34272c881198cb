import type { Route } from "../shell";

export const routes: Route[] = [
  { path: "/evaluations/:id", role: "viewer", page: () => import("./EvaluationPage") },
];
