import { defineText } from "../../i18n";

export const t = defineText({
  archived: {
    en: "This block is archived: it is left out of the farm's list and raises no alerts.",
    pt: "Este setor está arquivado: fica fora da lista da fazenda e não gera alertas.",
    es: "Este sector está archivado: no sale en la lista de la finca ni genera alertas.",
  },
  visitCount: {
    en: "{count} {count|visit|visits}, last on {last_date}",
    pt: "{count} {count|visita|visitas}, a última em {last_date}",
    es: "{count} {count|visita|visitas}, la última el {last_date}",
  },
  evidence: {
    en: "Why Dripwatch says so",
    pt: "Por que o Dripwatch diz isso",
    es: "Por qué lo dice Dripwatch",
  },
  noVisits: { en: "Not evaluated yet", pt: "Ainda sem avaliação", es: "Aún sin evaluar" },
  noVisitsHint: {
    en: "The first evaluation gives the block's uniformity, and becomes the baseline that later flows are compared with.",
    pt: "A primeira avaliação dá a uniformidade do setor e vira a referência para as vazões seguintes.",
    es: "La primera evaluación da la uniformidad del sector y queda como referencia para los caudales siguientes.",
  },
  relativeAbout: {
    en: "Flow as a share of the baseline visit's, after correcting each reading to the baseline's pressure with (P₀/P)^x. Here x = {exponent}, {source}.",
    pt: "Vazão como parcela da visita de referência, após corrigir cada leitura para a pressão da referência por (P₀/P)^x. Aqui x = {exponent}, {source}.",
    es: "Caudal como parte del de la visita de referencia, tras corregir cada lectura a la presión de la referencia con (P₀/P)^x. Aquí x = {exponent}, {source}.",
  },
  x_given: {
    en: "from the emitter's settings",
    pt: "dos dados do emissor",
    es: "de los datos del emisor",
  },
  x_learned: {
    en: "learned from this block's visits",
    pt: "estimado das visitas deste setor",
    es: "estimado de las visitas de este sector",
  },
  x_assumed: { en: "assumed", pt: "presumido", es: "supuesto" },
  ofNominal: {
    en: "{nominal_pct} of the nominal flow",
    pt: "{nominal_pct} da vazão nominal",
    es: "{nominal_pct} del caudal nominal",
  },
  nominal: {
    en: "Share of the nominal flow",
    pt: "Parcela da vazão nominal",
    es: "Parte del caudal nominal",
  },
  relativePressure: { en: "Relative pressure", pt: "Pressão relativa", es: "Presión relativa" },
  clogged: { en: "Clogged emitters", pt: "Emissores obstruídos", es: "Emisores obturados" },
  plugged: { en: "Plugged emitters", pt: "Emissores entupidos", es: "Emisores tapados" },
  pluggedShare: {
    en: "{plugged_pct} give no water",
    pt: "{plugged_pct} sem água",
    es: "{plugged_pct} sin agua",
  },
  cloggedAbout: {
    en: "The share of the emitters measured that give less than 75 % of their baseline flow.",
    pt: "A parcela dos emissores medidos que dá menos de 75 % da vazão de referência.",
    es: "La parte de los emisores medidos que da menos del 75 % de su caudal de referencia.",
  },
  reaches: {
    en: "Reaches its {limit} limit",
    pt: "Chega ao limite de {limit}",
    es: "Llega al límite del {limit}",
  },
  noForecast: { en: "No forecast", pt: "Sem previsão", es: "Sin previsión" },
  likely: {
    en: "90 % interval: {range}",
    pt: "Intervalo de 90 %: {range}",
    es: "Intervalo del 90 %: {range}",
  },

  flowSubtitle: {
    en: "Against the baseline visit",
    pt: "Frente à visita de referência",
    es: "Frente a la visita de referencia",
  },
  flowChart: {
    en: "Relative flow at each visit",
    pt: "Vazão relativa em cada visita",
    es: "Caudal relativo en cada visita",
  },
  forecast: { en: "Forecast", pt: "Previsão", es: "Previsión" },
  band: { en: "90 % interval", pt: "Intervalo de 90 %", es: "Intervalo del 90 %" },
  limit: { en: "Limit {limit}", pt: "Limite {limit}", es: "Límite {limit}" },
  alarm: { en: "Clogging alarm", pt: "Alarme de entupimento", es: "Alarma de obturación" },
  alarmKey: {
    en: "A large red point is a visit at which the clogging alarm was on.",
    pt: "Um ponto vermelho grande é uma visita com o alarme de entupimento ativo.",
    es: "Un punto rojo grande es una visita con la alarma de obturación activa.",
  },
  baseline: { en: "Baseline", pt: "Referência", es: "Referencia" },
  history: { en: "Uniformity", pt: "Uniformidade", es: "Uniformidad" },
  figure: { en: "Figure to draw", pt: "Indicador no gráfico", es: "Indicador del gráfico" },
  classesBy: { en: "Classes: {table}", pt: "Classes: {table}", es: "Clases: {table}" },
  atEachVisit: {
    en: "{name} at each visit",
    pt: "{name} em cada visita",
    es: "{name} en cada visita",
  },

  byVisit: {
    en: "Heat map, visit by visit",
    pt: "Mapa de calor, visita a visita",
    es: "Mapa de calor, visita a visita",
  },
  earlier: { en: "Earlier visit", pt: "Visita anterior", es: "Visita anterior" },
  later: { en: "Later visit", pt: "Visita seguinte", es: "Visita siguiente" },
  againstBaseline: {
    en: "Compare with the baseline",
    pt: "Comparar com a referência",
    es: "Comparar con la referencia",
  },
  keyBaseline: {
    en: "Flow in {unit}, and as a share of the baseline.",
    pt: "Vazão em {unit} e como parcela da referência.",
    es: "Caudal en {unit} y como parte de la referencia.",
  },
  openEvaluation: {
    en: "Open this evaluation",
    pt: "Abrir esta avaliação",
    es: "Abrir esta evaluación",
  },
  noPositions: {
    en: "These readings name no laterals or emitters. The evaluation's own page shows each of them.",
    pt: "Estas leituras não indicam laterais nem emissores. A página da avaliação mostra cada uma.",
    es: "Estas lecturas no indican laterales ni emisores. La página de la evaluación muestra cada una.",
  },
  positions: {
    en: "Each position's history",
    pt: "Histórico de cada posição",
    es: "Historial de cada posición",
  },
  position: { en: "Position", pt: "Posição", es: "Posición" },
  wholeBlock: { en: "Whole block", pt: "Setor inteiro", es: "Todo el sector" },

  compare: { en: "Compare two visits", pt: "Comparar duas visitas", es: "Comparar dos visitas" },
  firstVisit: { en: "This visit", pt: "Esta visita", es: "Esta visita" },
  secondVisit: { en: "With this one", pt: "Com esta", es: "Con esta" },
  sameVisit: {
    en: "Pick two different visits.",
    pt: "Escolha duas visitas diferentes.",
    es: "Elija dos visitas distintas.",
  },
  letters: { en: "Tukey", pt: "Tukey", es: "Tukey" },
  lettersKey: {
    en: "Mean ± standard deviation. Visits that share a letter do not differ at the 5 % level (Tukey's test).",
    pt: "Média ± desvio padrão. Visitas com a mesma letra não diferem a 5 % (teste de Tukey).",
    es: "Media ± desviación estándar. Las visitas con la misma letra no difieren al 5 % (prueba de Tukey).",
  },
  allLetters: {
    en: "Letters for the last {count} visits",
    pt: "Letras das últimas {count} visitas",
    es: "Letras de las últimas {count} visitas",
  },

  visits: { en: "Visits", pt: "Visitas", es: "Visitas" },

  makeBaseline: { en: "Use as baseline", pt: "Usar como referência", es: "Usar como referencia" },
  baselineQuestion: {
    en: "Relative flow, alarms and forecasts will be measured against the visit of {visit_date}. Pick one at which the emitters were clean. No reading changes, and you can go back.",
    pt: "Vazão relativa, alarmes e previsões passarão a ser medidos contra a visita de {visit_date}. Escolha uma com os emissores limpos. Nenhuma leitura muda, e dá para voltar atrás.",
    es: "El caudal relativo, las alarmas y las previsiones se medirán frente a la visita del {visit_date}. Elija una con los emisores limpios. No cambia ninguna lectura y se puede deshacer.",
  },
  resetBaseline: {
    en: "Use the first visit as baseline",
    pt: "Usar a primeira visita como referência",
    es: "Usar la primera visita como referencia",
  },
  baselineChanged: {
    en: "The baseline is changed.",
    pt: "A referência foi alterada.",
    es: "Se ha cambiado la referencia.",
  },
  removed: {
    en: "Removed evaluations ({count})",
    pt: "Avaliações removidas ({count})",
    es: "Evaluaciones quitadas ({count})",
  },

  about: { en: "About this block", pt: "Sobre este setor", es: "Acerca de este sector" },
  edit: { en: "Edit", pt: "Editar", es: "Editar" },
  rules: { en: "Alert rules", pt: "Regras de alerta", es: "Reglas de alerta" },
  crop: { en: "Crop", pt: "Cultura", es: "Cultivo" },
  area: { en: "Area", pt: "Área", es: "Área" },
  emitterSpacing: {
    en: "Emitter spacing",
    pt: "Espaçamento entre emissores",
    es: "Distancia entre emisores",
  },
  lateralSpacing: {
    en: "Lateral spacing",
    pt: "Espaçamento entre laterais",
    es: "Distancia entre laterales",
  },
  lateralLength: { en: "Lateral length", pt: "Comprimento da lateral", es: "Longitud del lateral" },
  designPressure: { en: "Design pressure", pt: "Pressão de projeto", es: "Presión de diseño" },
  required: { en: "Required volume", pt: "Volume necessário", es: "Volumen requerido" },
  runTime: { en: "Run time", pt: "Tempo de irrigação", es: "Tiempo de riego" },
  flowLimit: { en: "Flow limit", pt: "Limite de vazão", es: "Límite de caudal" },
});
