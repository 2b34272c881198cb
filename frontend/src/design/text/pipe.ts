import { defineText } from "../../i18n";

export const t = defineText({
  aboutDiameter: {
    en: "Give one row a measurement, with a pressure and an inner diameter.",
    pt: "Use uma linha por medida, com a pressão e o diâmetro interno.",
    es: "Use una fila por medida, con la presión y el diámetro interior.",
  },
  aboutBurst: {
    en: "Give one row a sample, with its burst pressure. Add the distance from the inlet and the place of the break if you have them.",
    pt: "Use uma linha por amostra, com a pressão de ruptura. Inclua a distância da entrada e o local da ruptura, se os tiver.",
    es: "Use una fila por muestra, con su presión de rotura. Añada la distancia desde la entrada y el lugar de la rotura, si los tiene.",
  },
  aboutHeadLoss: {
    en: "Give one row a flow, with its loss or its gradient J. A column of pressures or diameters adds the law for it, and a test of whether the curves can be pooled.",
    pt: "Use uma linha por vazão, com a perda ou o gradiente J. Uma coluna de pressões ou de diâmetros acrescenta a lei correspondente e o teste de agrupamento das curvas.",
    es: "Use una fila por caudal, con su pérdida o su gradiente J. Una columna de presiones o de diámetros añade la ley correspondiente y la prueba de si las curvas se pueden agrupar.",
  },
  aboutFriction: {
    en: "Give one row a flow, with its loss or its gradient J. With a measured diameter you get the friction coefficient; without one, only the hydraulic diameter.",
    pt: "Use uma linha por vazão, com a perda ou o gradiente J. Com o diâmetro medido obtém-se o coeficiente de atrito; sem ele, só o diâmetro hidráulico.",
    es: "Use una fila por caudal, con su pérdida o su gradiente J. Con un diámetro medido se obtiene el coeficiente de fricción; sin él, solo el diámetro hidráulico.",
  },
  aboutLocalLoss: {
    en: 'Give one row a flow, with the loss along a pipe whose emitters are sealed. Add a column "plain loss" if you measured the same length of plain pipe.',
    pt: 'Use uma linha por vazão, com a perda em um tubo de emissores vedados. Inclua a coluna "perda tubo liso" se mediu o mesmo comprimento de tubo sem emissores.',
    es: 'Use una fila por caudal, con la pérdida en un tubo con los emisores sellados. Añada la columna "pérdida tubo liso" si midió la misma longitud de tubo sin emisores.',
  },
  swelling: {
    en: "Diameter against pressure",
    pt: "Diâmetro em função da pressão",
    es: "Diámetro frente a presión",
  },
  diameterLaw: {
    en: "D = c·H^d, with D in mm and H in metres of head.",
    pt: "D = c·H^d, com D em mm e H em metros de carga.",
    es: "D = c·H^d, con D en mm y H en metros de carga.",
  },
  sd: { en: "Standard deviation", pt: "Desvio-padrão", es: "Desviación típica" },
  working: { en: "Working pressure", pt: "Pressão de serviço", es: "Presión de trabajo" },
  burstPressure: { en: "Burst pressure", pt: "Pressão de ruptura", es: "Presión de rotura" },
  sample: { en: "Sample", pt: "Amostra", es: "Muestra" },
  weakest: { en: "Weakest", pt: "Mais fraca", es: "Más débil" },
  strongest: { en: "Strongest", pt: "Mais forte", es: "Más fuerte" },
  meanDistance: { en: "Mean distance", pt: "Distância média", es: "Distancia media" },
  safety: { en: "Safety factor", pt: "Fator de segurança", es: "Factor de seguridad" },
  safetyFormula: {
    en: "Weakest over working pressure",
    pt: "Mais fraca sobre a pressão de serviço",
    es: "Más débil entre la presión de trabajo",
  },
  places: { en: "Where they burst", pt: "Onde romperam", es: "Dónde reventaron" },
  length: {
    en: "Length between the taps",
    pt: "Comprimento entre as tomadas",
    es: "Longitud entre las tomas",
  },
  ifNoColumn: {
    en: "If the sheet has no such column.",
    pt: "Se a planilha não tiver essa coluna.",
    es: "Si la hoja no tiene esa columna.",
  },
  ifNoPlain: {
    en: "If plain pipe was not measured.",
    pt: "Se o tubo liso não foi medido.",
    es: "Si no se midió el tubo liso.",
  },
  gradient: {
    en: "Head lost along the pipe",
    pt: "Carga perdida ao longo do tubo",
    es: "Carga perdida a lo largo del tubo",
  },
  laws: { en: "Laws of head loss", pt: "Leis de perda de carga", es: "Leyes de pérdida de carga" },
  law: { en: "Law or curve", pt: "Lei ou curva", es: "Ley o curva" },
  lawUnits: {
    en: "J is in m/m, Q in L/h, D in mm and H in metres of head.",
    pt: "J em m/m, Q em L/h, D em mm e H em metros de carga.",
    es: "J en m/m, Q en L/h, D en mm y H en metros de carga.",
  },
  canPool: {
    en: "The curves can be pooled:",
    pt: "As curvas podem ser agrupadas:",
    es: "Las curvas se pueden agrupar:",
  },
  cannotPool: {
    en: "The curves cannot be pooled:",
    pt: "As curvas não podem ser agrupadas:",
    es: "Las curvas no se pueden agrupar:",
  },
  plainA: {
    en: "Coefficient a of plain pipe",
    pt: "Coeficiente a do tubo liso",
    es: "Coeficiente a del tubo liso",
  },
  factor: { en: "Friction factor", pt: "Fator de atrito", es: "Factor de fricción" },
  reynolds: { en: "Reynolds number", pt: "Número de Reynolds", es: "Número de Reynolds" },
  reynoldsHint: {
    en: "For the equivalent length. Blank is the test's mean.",
    pt: "Para o comprimento equivalente. Em branco, a média do ensaio.",
    es: "Para la longitud equivalente. En blanco, la media del ensayo.",
  },
  hydraulicBore: { en: "Hydraulic diameter", pt: "Diâmetro hidráulico", es: "Diámetro hidráulico" },
  boreFormula: {
    en: "The bore of the plain round pipe that would lose as much.",
    pt: "O diâmetro do tubo liso e redondo que teria a mesma perda.",
    es: "El diámetro del tubo liso y redondo que tendría la misma pérdida.",
  },
  sealed: { en: "Sealed emitters", pt: "Emissores vedados", es: "Emisores sellados" },
  emitterLoss: {
    en: "Head lost at one emitter",
    pt: "Carga perdida em um emissor",
    es: "Carga perdida en un emisor",
  },
  lossByVelocity: {
    en: "Local loss against velocity head",
    pt: "Perda localizada em função da carga cinética",
    es: "Pérdida localizada frente a carga cinética",
  },
  lossByFlow: {
    en: "Local loss against flow",
    pt: "Perda localizada em função da vazão",
    es: "Pérdida localizada frente a caudal",
  },
  equivalent: {
    en: "Equivalent length",
    pt: "Comprimento equivalente",
    es: "Longitud equivalente",
  },
});
