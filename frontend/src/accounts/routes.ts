import type { Route } from "../shell";

export const routes: Route[] = [
  { path: "/sign-in", role: null, layout: "plain", page: () => import("./SignInPage") },
  { path: "/setup", role: null, layout: "plain", page: () => import("./SetupPage") },
  { path: "/invite", role: null, layout: "plain", page: () => import("./InvitePage") },
  { path: "/reset", role: null, layout: "plain", page: () => import("./ResetPage") },
  { path: "/settings/people", role: "owner", page: () => import("./settings/PeoplePage") },
  { path: "/settings/devices", role: "manager", page: () => import("./settings/DevicesPage") },
  { path: "/settings/tokens", role: "owner", page: () => import("./settings/TokensPage") },
  { path: "/settings/account", role: "viewer", page: () => import("./settings/AccountPage") },
];
