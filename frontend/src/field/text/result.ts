import { defineText } from "../../i18n";

export const t = defineText({
  heatMap: { en: "Flow of each emitter", pt: "Vazão de cada emissor", es: "Caudal de cada emisor" },
  interval: {
    en: "about {low_pct} to {high_pct}",
    pt: "cerca de {low_pct} a {high_pct}",
    es: "aprox. de {low_pct} a {high_pct}",
  },
  sinceLast: {
    en: "Since the last visit",
    pt: "Desde a última visita",
    es: "Desde la última visita",
  },
  lastOn: {
    en: "Compared with {last_date}",
    pt: "Comparado com {last_date}",
    es: "Comparado con el {last_date}",
  },
  flowDown: {
    en: "Mean flow is down {change_pct}.",
    pt: "A vazão média caiu {change_pct}.",
    es: "El caudal medio bajó {change_pct}.",
  },
  flowUp: {
    en: "Mean flow is up {change_pct}.",
    pt: "A vazão média subiu {change_pct}.",
    es: "El caudal medio subió {change_pct}.",
  },
  flowSame: {
    en: "Mean flow has not changed.",
    pt: "A vazão média não mudou.",
    es: "El caudal medio no ha cambiado.",
  },
  uncorrected: {
    en: "As measured, not corrected for pressure. The block's trend does that once this is sent.",
    pt: "Como medido, sem corrigir pela pressão. A tendência do setor faz isso após o envio.",
    es: "Tal como se midió, sin corregir por presión. La tendencia del sector lo hace tras el envío.",
  },
  pluggedEmitters: { en: "Plugged emitters", pt: "Emissores entupidos", es: "Emisores tapados" },
  inletPressure: { en: "Inlet pressure", pt: "Pressão de entrada", es: "Presión de entrada" },
  hours: { en: "Operating hours", pt: "Horas de operação", es: "Horas de funcionamiento" },
  noResult: {
    en: "One of the readings cannot be right, so there are no figures until it is corrected.",
    pt: "Uma das leituras não é possível; não há resultados até que seja corrigida.",
    es: "Una de las lecturas no es posible; no hay resultados hasta que se corrija.",
  },
});
