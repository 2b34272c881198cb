import type { Route } from "../shell";

const page = () => import("./WaterPage");

export const routes: Route[] = [
  { path: "/water", role: "viewer", page, nav: { label: "water", icon: "waves", order: 45 } },
  // Where release 0.1.0 had the page, for bookmarks.
  { path: "/alerts/water", role: "viewer", page },
];
