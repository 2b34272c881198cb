import { defineText } from "../i18n";
import type { Route } from "../shell";

const t = defineText({ nav: { en: "Alerts", pt: "Alertas", es: "Alertas" } });

export const routes: Route[] = [
  {
    path: "/alerts",
    role: "viewer",
    page: () => import("./AlertsPage"),
    messages: ["alerts", "clogging"],
    nav: { label: () => t("nav"), icon: "bell", order: 20 },
  },
  {
    path: "/alerts/water",
    role: "viewer",
    page: () => import("../water/WaterPage"),
    messages: ["water"],
  },
  {
    path: "/alerts/rules",
    role: "manager",
    page: () => import("./RulesPage"),
    messages: ["alerts"],
  },
  { path: "/alerts/destinations", role: "manager", page: () => import("./DestinationsPage") },
  {
    path: "/alerts/deliveries",
    role: "manager",
    page: () => import("./DeliveriesPage"),
    messages: ["alerts"],
  },
];
