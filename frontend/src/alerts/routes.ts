import type { Route } from "../shell";

export const routes: Route[] = [
  {
    path: "/alerts",
    role: "viewer",
    page: () => import("./AlertsPage"),
    nav: { label: "alerts", icon: "bell", order: 35 },
  },
  { path: "/alerts/rules", role: "manager", page: () => import("./RulesPage") },
  { path: "/alerts/destinations", role: "manager", page: () => import("./DestinationsPage") },
  { path: "/alerts/deliveries", role: "manager", page: () => import("./DeliveriesPage") },
];
