import type { Route } from "../shell";

export const routes: Route[] = [
  {
    path: "/sheets",
    role: "viewer",
    page: () => import("./SheetsPage"),
    nav: { label: "sheets", icon: "sheet", order: 40 },
  },
];
