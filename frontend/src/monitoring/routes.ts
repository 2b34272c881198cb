import { defineText } from "../i18n";
import type { Route } from "../shell";

const t = defineText({ farm: { en: "Farm", pt: "Fazenda", es: "Finca" } });

export const routes: Route[] = [
  {
    path: "/",
    role: "viewer",
    page: () => import("./farm/FarmPage"),
    messages: ["clogging", "alerts"],
    nav: { label: () => t("farm"), icon: "farm", order: 10 },
  },
  {
    path: "/blocks/:id",
    role: "viewer",
    page: () => import("./block/BlockPage"),
    messages: ["clogging", "alerts", "water"],
  },
  {
    path: "/evaluations/:id",
    role: "viewer",
    page: () => import("../evaluations/EvaluationPage"),
    messages: ["lateral"],
  },
];
