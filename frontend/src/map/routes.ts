import type { Route } from "../shell";

export const routes: Route[] = [
  // Like the other field pages, it goes on working when a phone's access has ended.
  { path: "/field/map", role: null, page: () => import("./FieldMapPage") },
  { path: "/settings/outlines", role: "manager", page: () => import("./OutlinesPage") },
];
