import { defineText } from "../i18n";

export const t = defineText({
  loading: { en: "Loading…", pt: "Carregando…", es: "Cargando…" },
  retry: { en: "Try again", pt: "Tentar de novo", es: "Reintentar" },
  close: { en: "Close", pt: "Fechar", es: "Cerrar" },
  cancel: { en: "Cancel", pt: "Cancelar", es: "Cancelar" },
  formula: { en: "What is this?", pt: "O que é isto?", es: "¿Qué es esto?" },
  showMore: {
    en: "Show more ({count} left)",
    pt: "Mostrar mais ({count|resta|restam} {count})",
    es: "Mostrar más ({count|queda|quedan} {count})",
  },
  lateral: { en: "Lateral", pt: "Lateral", es: "Lateral" },
  emitter: { en: "Emitter", pt: "Emissor", es: "Emisor" },
  tooLarge: {
    en: "A map of more than {count} places is not drawn.",
    pt: "Um mapa com mais de {count} pontos não é desenhado.",
    es: "No se dibuja un mapa de más de {count} puntos.",
  },
  heatAxis: {
    en: "Emitter, from inlet to end",
    pt: "Emissor, do início ao fim",
    es: "Emisor, del inicio al final",
  },
  heatKey: {
    en: "Flow in {unit}, and as a share of the mean.",
    pt: "Vazão em {unit} e como parcela da média.",
    es: "Caudal en {unit} y como parte de la media.",
  },
  plugged: { en: "plugged", pt: "entupido", es: "tapado" },
  clogged: { en: "under 75 %", pt: "abaixo de 75 %", es: "menos de 75 %" },
  low: { en: "75–89 %", pt: "75–89 %", es: "75–89 %" },
  even: { en: "90–110 %", pt: "90–110 %", es: "90–110 %" },
  high: { en: "over 110 %", pt: "acima de 110 %", es: "más de 110 %" },
  missing: { en: "not measured", pt: "não medido", es: "sin medir" },
});
