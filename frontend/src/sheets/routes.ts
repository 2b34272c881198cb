import { defineText } from "../i18n";
import type { Route } from "../shell";

const t = defineText({ nav: { en: "Sheets", pt: "Planilhas", es: "Planillas" } });

export const routes: Route[] = [
  {
    path: "/sheets",
    role: "viewer",
    page: () => import("./SheetsPage"),
    messages: ["sheets"],
    nav: { label: () => t("nav"), icon: "sheet", order: 40 },
  },
];
