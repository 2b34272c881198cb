import { defineText } from "../i18n";

export const t = defineText({
  showData: { en: "Show as a table", pt: "Mostrar como tabela", es: "Mostrar como tabla" },
  series: { en: "Series", pt: "Série", es: "Serie" },
  note: { en: "Note", pt: "Observação", es: "Nota" },
});
