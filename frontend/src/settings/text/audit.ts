import { defineText } from "../../i18n";

export const t = defineText({
  when: { en: "When", pt: "Quando", es: "Cuándo" },
  who: { en: "Who", pt: "Quem", es: "Quién" },
  what: { en: "What", pt: "O quê", es: "Qué" },
  empty: {
    en: "Nothing has been changed yet",
    pt: "Nada foi alterado ainda",
    es: "Todavía no se ha cambiado nada",
  },
  hint: {
    en: "Who changed what, newest first.",
    pt: "Quem alterou o quê, do mais recente ao mais antigo.",
    es: "Quién cambió qué, de lo más reciente a lo más antiguo.",
  },
  newer: { en: "Newer", pt: "Mais recentes", es: "Más recientes" },
  older: { en: "Older", pt: "Mais antigos", es: "Más antiguos" },
  range: {
    en: "{first}–{last} of {total}",
    pt: "{first}–{last} de {total}",
    es: "{first}–{last} de {total}",
  },
  changed: { en: "changed", pt: "alteração", es: "cambio" },
});
