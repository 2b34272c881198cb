import { defineText } from "../i18n";
import type { Route } from "../shell";

const t = defineText({ nav: { en: "Settings", pt: "Ajustes", es: "Ajustes" } });

export const routes: Route[] = [
  {
    path: "/settings",
    role: "viewer",
    page: () => import("../farms/FarmPage"),
    nav: { label: () => t("nav"), icon: "settings", order: 90 },
  },
  { path: "/settings/blocks", role: "manager", page: () => import("../farms/BlocksPage") },
  { path: "/settings/blocks/:id", role: "manager", page: () => import("../farms/BlockPage") },
  { path: "/settings/emitters", role: "manager", page: () => import("../farms/EmittersPage") },
  { path: "/settings/water", role: "manager", page: () => import("../farms/WaterSourcesPage") },
  {
    path: "/settings/people",
    role: "owner",
    page: () => import("../accounts/settings/PeoplePage"),
  },
  {
    path: "/settings/devices",
    role: "manager",
    page: () => import("../accounts/settings/DevicesPage"),
  },
  {
    path: "/settings/tokens",
    role: "owner",
    page: () => import("../accounts/settings/TokensPage"),
  },
  {
    path: "/settings/log",
    role: "manager",
    page: () => import("../farms/LogPage"),
    messages: ["alerts", "clogging"],
  },
  {
    path: "/settings/account",
    role: "viewer",
    page: () => import("../accounts/settings/AccountPage"),
  },
];
