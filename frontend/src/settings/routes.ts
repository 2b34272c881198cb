import { defineText } from "../i18n";
import type { Route } from "../shell";

const t = defineText({ nav: { en: "Settings", pt: "Ajustes", es: "Ajustes" } });

export const routes: Route[] = [
  {
    path: "/settings",
    role: "viewer",
    page: () => import("./FarmPage"),
    nav: { label: () => t("nav"), icon: "settings", order: 90 },
  },
  { path: "/settings/blocks", role: "manager", page: () => import("./BlocksPage") },
  { path: "/settings/blocks/:id", role: "manager", page: () => import("./BlockPage") },
  { path: "/settings/emitters", role: "manager", page: () => import("./EmittersPage") },
  { path: "/settings/water", role: "manager", page: () => import("./WaterPage") },
  { path: "/settings/people", role: "owner", page: () => import("./PeoplePage") },
  { path: "/settings/devices", role: "manager", page: () => import("./DevicesPage") },
  { path: "/settings/tokens", role: "owner", page: () => import("./TokensPage") },
  {
    path: "/settings/log",
    role: "manager",
    page: () => import("./LogPage"),
    messages: ["alerts", "clogging"],
  },
  { path: "/settings/account", role: "viewer", page: () => import("./AccountPage") },
];
