import { defineText } from "../../i18n";

export const t = defineText({
  title: { en: "Measured against expected", pt: "Medido e esperado", es: "Medido y esperado" },
  flows: {
    en: "Flows against a clean lateral",
    pt: "Vazões comparadas a uma linha limpa",
    es: "Caudales frente a un lateral limpio",
  },
  pressures: {
    en: "Pressures against a clean lateral",
    pt: "Pressões comparadas a uma linha limpa",
    es: "Presiones frente a un lateral limpio",
  },
  clean: { en: "Clean lateral", pt: "Linha limpa", es: "Lateral limpio" },
  onLateral: { en: "Lateral: {name}", pt: "Linha: {name}", es: "Lateral: {name}" },
  share: { en: "Share of expected", pt: "Fração do esperado", es: "Fracción de lo esperado" },
  endDrop: {
    en: "Flow lost by the end when clean",
    pt: "Vazão perdida até o final, quando limpa",
    es: "Caudal perdido hasta el final, estando limpio",
  },
  visit: {
    en: "Inlet pressure, measured",
    pt: "Pressão de entrada, medida",
    es: "Presión de entrada, medida",
  },
  first_emitters: {
    en: "Inlet pressure, from the first emitters",
    pt: "Pressão de entrada, pelos primeiros emissores",
    es: "Presión de entrada, según los primeros emisores",
  },
  block: {
    en: "Inlet pressure, by design",
    pt: "Pressão de entrada, de projeto",
    es: "Presión de entrada, de diseño",
  },
  everyEmitter: { en: "Every emitter", pt: "Todos os emissores", es: "Todos los emisores" },
  lateral: { en: "Lateral", pt: "Linha", es: "Lateral" },
  emitter: { en: "Emitter", pt: "Emissor", es: "Emisor" },
  expected: { en: "Expected", pt: "Esperado", es: "Esperado" },
  lost: {
    en: "Where {points} points of uniformity went",
    pt: "Para onde foram {points} pontos de uniformidade",
    es: "Adónde fueron {points} puntos de uniformidad",
  },
  hydraulics: { en: "Hydraulics", pt: "Hidráulica", es: "Hidráulica" },
  manufacture: { en: "Manufacture", pt: "Fabricação", es: "Fabricación" },
  clogging: { en: "Left for clogging", pt: "Resta para entupimento", es: "Queda para obturación" },
  unsplit: {
    en: "Manufacture or clogging",
    pt: "Fabricação ou entupimento",
    es: "Fabricación u obturación",
  },
  lostNote: {
    en: "Points by which CUE falls short of 100. What a clean lateral would not lose is left for clogging, and also holds wear, chance and differences between laterals.",
    pt: "Pontos que faltam ao CUE para 100. O que uma linha limpa não perderia resta para o entupimento, e inclui também desgaste, acaso e diferenças entre linhas.",
    es: "Puntos que le faltan al CUE para 100. Lo que un lateral limpio no perdería queda para la obturación, e incluye también desgaste, azar y diferencias entre laterales.",
  },
});
