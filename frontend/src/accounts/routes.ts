import type { Route } from "../shell";

export const routes: Route[] = [
  { path: "/sign-in", role: null, layout: "plain", page: () => import("./SignInPage") },
  { path: "/setup", role: null, layout: "plain", page: () => import("./SetupPage") },
  { path: "/invite", role: null, layout: "plain", page: () => import("./InvitePage") },
  { path: "/reset", role: null, layout: "plain", page: () => import("./ResetPage") },
];
