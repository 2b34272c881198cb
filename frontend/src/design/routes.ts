import { defineText } from "../i18n";
import type { Route } from "../shell";

const t = defineText({
  bench: { en: "Bench", pt: "Bancada", es: "Banco" },
  laterals: { en: "Laterals", pt: "Laterais", es: "Laterales" },
});

export const routes: Route[] = [
  {
    path: "/bench",
    role: "viewer",
    page: () => import("./bench/BenchPage"),
    messages: ["bench", "sheets"],
    nav: { label: () => t("bench"), icon: "flask", order: 50 },
  },
  {
    path: "/laterals",
    role: "viewer",
    page: () => import("./laterals/LateralsPage"),
    messages: ["lateral"],
    nav: { label: () => t("laterals"), icon: "pipe", order: 60 },
  },
];
