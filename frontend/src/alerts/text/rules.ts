import { defineText } from "../../i18n";

export const t = defineText({
  scope: { en: "Rules for", pt: "Regras para", es: "Reglas para" },
  wholeFarm: { en: "The whole farm", pt: "Toda a fazenda", es: "Toda la finca" },
  ownRules: {
    en: "{name} (has its own rules)",
    pt: "{name} (tem regras próprias)",
    es: "{name} (tiene reglas propias)",
  },
  farmHelp: {
    en: "Leave a figure blank to use the default shown in it.",
    pt: "Deixe um valor em branco para usar o padrão mostrado.",
    es: "Deje un valor en blanco para usar el predeterminado que se muestra.",
  },
  blockHelp: {
    en: "Leave a figure blank to follow the farm's, which is shown in it.",
    pt: "Deixe um valor em branco para seguir o da fazenda, mostrado no campo.",
    es: "Deje un valor en blanco para seguir el de la finca, que se muestra en el campo.",
  },
  clogging: {
    en: "Flow has fallen by more than pressure and measuring error explain.",
    pt: "A vazão caiu mais do que a pressão e o erro de medição explicam.",
    es: "El caudal bajó más de lo que explican la presión y el error de medición.",
  },
  forecast: {
    en: "The block is forecast to reach its flow limit soon. The limit is in the block's settings.",
    pt: "A previsão é de que o setor atinja logo seu limite de vazão. O limite fica nos ajustes do setor.",
    es: "Se prevé que el sector llegue pronto a su límite de caudal. El límite está en los ajustes del sector.",
  },
  low_pressure: {
    en: "Pressure is below the block's design pressure, or that of its baseline visit.",
    pt: "A pressão está abaixo da de projeto do setor, ou da medida na visita de referência.",
    es: "La presión está por debajo de la de diseño del sector, o de la de su visita de referencia.",
  },
  uniformity: {
    en: "The driest quarter of the block gets too little water.",
    pt: "O quarto mais seco do setor recebe água de menos.",
    es: "El cuarto más seco del sector recibe muy poca agua.",
  },
  overdue: {
    en: "The block has gone too long without an evaluation.",
    pt: "O setor está há muito tempo sem avaliação.",
    es: "El sector lleva demasiado tiempo sin evaluarse.",
  },
  forecast_horizon_days: { en: "Within (days)", pt: "Dentro de (dias)", es: "Dentro de (días)" },
  forecast_horizon_h: {
    en: "With no dates, within",
    pt: "Sem datas, dentro de",
    es: "Sin fechas, dentro de",
  },
  pressure_drop_pct: { en: "By more than", pt: "Em mais de", es: "En más de" },
  uniformity_limit_pct: { en: "CUD below", pt: "CUD abaixo de", es: "CUD por debajo de" },
  overdue_days: { en: "After (days)", pt: "Após (dias)", es: "Tras (días)" },
  save: { en: "Save rules", pt: "Salvar regras", es: "Guardar reglas" },
  saved: {
    en: "Rules saved. Alerts follow within a minute.",
    pt: "Regras salvas. Os alertas se ajustam em até um minuto.",
    es: "Reglas guardadas. Las alertas se ajustan en menos de un minuto.",
  },
  resetFarm: { en: "Use the defaults", pt: "Usar os padrões", es: "Usar los predeterminados" },
  resetBlock: {
    en: "Follow the farm's rules",
    pt: "Seguir as regras da fazenda",
    es: "Seguir las reglas de la finca",
  },
  digest: { en: "Weekly digest", pt: "Resumo semanal", es: "Resumen semanal" },
  digestOn: {
    en: "Send a weekly digest",
    pt: "Enviar um resumo semanal",
    es: "Enviar un resumen semanal",
  },
  digestHelp: {
    en: "One message to every destination, with the blocks that need attention.",
    pt: "Uma mensagem para cada destino, com os setores que precisam de atenção.",
    es: "Un mensaje a cada destino, con los sectores que necesitan atención.",
  },
  weekday: { en: "Day", pt: "Dia", es: "Día" },
  hour: { en: "Time ({zone})", pt: "Horário ({zone})", es: "Hora ({zone})" },
  nextDigest: {
    en: "Next digest: {when}",
    pt: "Próximo resumo: {when}",
    es: "Próximo resumen: {when}",
  },
  saveDigest: { en: "Save digest", pt: "Salvar resumo", es: "Guardar resumen" },
  digestSaved: { en: "Digest saved.", pt: "Resumo salvo.", es: "Resumen guardado." },
});
