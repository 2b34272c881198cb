import { defineText } from "../../i18n";

export const t = defineText({
  profileFinding: {
    en: "This {length_m} lateral takes {inflow}. Pressure goes from {inlet_kpa} at the inlet to {end_kpa} at the end, and the lowest flow is {variation_pct} below the highest.",
    pt: "Esta linha de {length_m} consome {inflow}. A pressão vai de {inlet_kpa} na entrada a {end_kpa} no final, e a menor vazão fica {variation_pct} abaixo da maior.",
    es: "Este lateral de {length_m} consume {inflow}. La presión va de {inlet_kpa} en la entrada a {end_kpa} al final, y el menor caudal queda un {variation_pct} por debajo del mayor.",
  },
  pressureAlong: {
    en: "Pressure along the lateral",
    pt: "Pressão ao longo da linha",
    es: "Presión a lo largo del lateral",
  },
  flowAlong: {
    en: "Flow along the lateral",
    pt: "Vazão ao longo da linha",
    es: "Caudal a lo largo del lateral",
  },
  emitterFlow: { en: "Emitter flow", pt: "Vazão do emissor", es: "Caudal del emisor" },
  meanFlow: {
    en: "Mean emitter flow",
    pt: "Vazão média do emissor",
    es: "Caudal medio del emisor",
  },
  lowest: { en: "Lowest pressure", pt: "Menor pressão", es: "Menor presión" },
  frictionLoss: { en: "Lost to friction", pt: "Perda por atrito", es: "Pérdida por fricción" },
  localLoss: {
    en: "Lost at the emitters",
    pt: "Perda nos emissores",
    es: "Pérdida en los emisores",
  },
  rise: { en: "Rise", pt: "Desnível", es: "Desnivel" },
  velocity: { en: "Inlet velocity", pt: "Velocidade na entrada", es: "Velocidad en la entrada" },
  flushing: { en: "To flush it", pt: "Para lavá-la", es: "Para lavarlo" },
  flushingAt: {
    en: "At {velocity_m_s} through the open end, with the emitters running.",
    pt: "A {velocity_m_s} no final aberto, com os emissores funcionando.",
    es: "A {velocity_m_s} por el extremo abierto, con los emisores funcionando.",
  },
  inflow: { en: "Inflow", pt: "Vazão de entrada", es: "Caudal de entrada" },
  inletPressure: { en: "Inlet pressure", pt: "Pressão de entrada", es: "Presión de entrada" },
  uniformity: {
    en: "Uniformity to expect",
    pt: "Uniformidade esperada",
    es: "Uniformidad esperada",
  },
  hydraulicsAlone: { en: "Hydraulics alone", pt: "Só hidráulica", es: "Solo hidráulica" },
  withManufacture: { en: "With manufacture", pt: "Com fabricação", es: "Con fabricación" },
  designEu: { en: "Design EU", pt: "UE de projeto", es: "UE de diseño" },
  needsCvf: {
    en: "Needs the emitter's CVf.",
    pt: "Exige o CVf do emissor.",
    es: "Requiere el CVf del emisor.",
  },
  designEuFormula: {
    en: "Design emission uniformity: 100·(1 − 1.27·CVf/√e)·qmin/q̄, with e emitters a plant.",
    pt: "Uniformidade de emissão de projeto: 100·(1 − 1,27·CVf/√e)·qmin/q̄, com e emissores por planta.",
    es: "Uniformidad de emisión de diseño: 100·(1 − 1,27·CVf/√e)·qmin/q̄, con e emisores por planta.",
  },
  step_by_step: { en: "Step by step", pt: "Passo a passo", es: "Paso a paso" },
  closed_form: { en: "Closed form", pt: "Fórmula", es: "Fórmula" },
  statistical: { en: "Statistical", pt: "Estatístico", es: "Estadístico" },
  oneLength: {
    en: "The lateral can be {longest_m} long before {definition} passes {variation_pct}.",
    pt: "A linha pode ter {longest_m} antes de {definition} passar de {variation_pct}.",
    es: "El lateral puede medir {longest_m} antes de que {definition} supere el {variation_pct}.",
  },
  manyLengths: {
    en: "The lateral can be from {shortest_m} to {longest_m} long before {definition} passes {variation_pct}.",
    pt: "A linha pode ter de {shortest_m} a {longest_m} antes de {definition} passar de {variation_pct}.",
    es: "El lateral puede medir de {shortest_m} a {longest_m} antes de que {definition} supere el {variation_pct}.",
  },
  noLength: {
    en: "Step by step finds no length. The reason is below.",
    pt: "O passo a passo não encontra um comprimento. O motivo está abaixo.",
    es: "El paso a paso no encuentra una longitud. El motivo está abajo.",
  },
  methods: {
    en: "Step by step solves every segment: prefer it. The closed form is for level, plain pipe. The statistical method limits the CV of flow to {cvq}, and takes the pressure as the lateral's mean.",
    pt: "O passo a passo resolve cada trecho: prefira-o. A fórmula fechada vale para tubo liso em nível. O método estatístico limita o CV da vazão a {cvq} e toma a pressão como a média da linha.",
    es: "El paso a paso resuelve cada tramo: es el preferible. La fórmula cerrada vale para tubo liso a nivel. El método estadístico limita el CV del caudal al {cvq} y toma la presión como la media del lateral.",
  },
  method: { en: "Method", pt: "Método", es: "Método" },
  charted: { en: "Method in the chart", pt: "Método no gráfico", es: "Método en el gráfico" },
  length: { en: "Length", pt: "Comprimento", es: "Longitud" },
  emitterCount: {
    en: "{count} {count|emitter|emitters}",
    pt: "{count} {count|emissor|emissores}",
    es: "{count} {count|emisor|emisores}",
  },
  formula: { en: "By formula", pt: "Pela fórmula", es: "Por fórmula" },
  stepwise: { en: "Stepwise", pt: "Trecho a trecho", es: "Tramo a tramo" },
  factorFinding: {
    en: "With {count} {count|outlet|outlets}, the pipe loses {share_pct} of what it would with all its flow going to the end.",
    pt: "Com {count} {count|saída|saídas}, o tubo perde {share_pct} do que perderia com toda a vazão indo até o final.",
    es: "Con {count} {count|salida|salidas}, el tubo pierde el {share_pct} de lo que perdería con todo el caudal llegando al final.",
  },
});
