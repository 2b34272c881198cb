import { defineText } from "../i18n";

export const t = defineText({
  title: {
    en: "Evaluation of {visit_date}",
    pt: "Avaliação de {visit_date}",
    es: "Evaluación del {visit_date}",
  },
  correct: { en: "Correct", pt: "Corrigir", es: "Corregir" },
  remove: { en: "Remove", pt: "Remover", es: "Quitar" },
  removeTitle: {
    en: "Remove this evaluation?",
    pt: "Remover esta avaliação?",
    es: "¿Quitar esta evaluación?",
  },
  removeHint: {
    en: "It leaves the block's trend, alerts and reports. Its readings are kept, and it can be restored from the block's page.",
    pt: "Ela sai da tendência, dos alertas e dos relatórios do setor. As leituras ficam guardadas, e dá para restaurá-la na página do setor.",
    es: "Deja de contar en la tendencia, las alertas y los informes del sector. Sus lecturas se conservan y se puede restaurar desde la página del sector.",
  },
  isRemoved: {
    en: "This evaluation was removed. It counts in no trend or alert.",
    pt: "Esta avaliação foi removida. Não conta em tendências nem alertas.",
    es: "Esta evaluación se quitó. No cuenta en tendencias ni alertas.",
  },
  clock: {
    en: "The device's clock was wrong: it said {claimed}. The date shown is an estimate; correct it if you know better.",
    pt: "O relógio do aparelho estava errado: marcava {claimed}. A data mostrada é uma estimativa; corrija-a se souber a certa.",
    es: "El reloj del dispositivo estaba mal: marcaba {claimed}. La fecha mostrada es una estimación; corríjala si conoce la verdadera.",
  },

  alongLaterals: {
    en: "Flow along each lateral",
    pt: "Vazão ao longo de cada lateral",
    es: "Caudal a lo largo de cada lateral",
  },
  eachEmitter: {
    en: "Flow of each emitter",
    pt: "Vazão de cada emissor",
    es: "Caudal de cada emisor",
  },
  emitterAxis: {
    en: "Emitter, from inlet to end",
    pt: "Emissor, do início ao fim",
    es: "Emisor, del inicio al final",
  },
  orderAxis: {
    en: "Emitter, in the order recorded",
    pt: "Emissor, na ordem do registro",
    es: "Emisor, en el orden anotado",
  },
  lateralName: { en: "Lateral: {lateral}", pt: "Lateral: {lateral}", es: "Lateral: {lateral}" },
  otherLaterals: { en: "All laterals", pt: "Todas as laterais", es: "Todos los laterales" },
  mean: { en: "Mean", pt: "Média", es: "Media" },
  uniformity: { en: "Uniformity", pt: "Uniformidade", es: "Uniformidad" },
  intervalsHint: {
    en: "Intervals are approximate 95 % limits: they assume emitters picked at random.",
    pt: "Os intervalos são limites aproximados de 95 %: supõem emissores sorteados ao acaso.",
    es: "Los intervalos son límites aproximados del 95 %: suponen emisores elegidos al azar.",
  },
  interval: { en: "Interval: {range}", pt: "Intervalo: {range}", es: "Intervalo: {range}" },
  spans: {
    en: "Could be {low} to {high}.",
    pt: "Pode ir de {low} a {high}.",
    es: "Podría ir de {low} a {high}.",
  },
  settle: {
    en: "About {count} more {count|emitter|emitters} would settle the class.",
    pt: "Cerca de {count} {count|emissor a mais definiria|emissores a mais definiriam} a classe.",
    es: "Con cerca de {count} {count|emisor|emisores} más se definiría la clase.",
  },
  quarterRule: {
    en: "The lowest quarter is n/4 emitters, rounded (ties to even), and at least one.",
    pt: "O menor quartil tem n/4 emissores, arredondado (empates para o par), e no mínimo um.",
    es: "El cuarto inferior son n/4 emisores, redondeado (empates al par), y al menos uno.",
  },
  classesBy: {
    en: "Classes by {table}: {cuts}.",
    pt: "Classes de {table}: {cuts}.",
    es: "Clases de {table}: {cuts}.",
  },
  flowRange: {
    en: "{n} {n|emitter|emitters}, from {min_l_h} to {max_l_h}",
    pt: "{n} {n|emissor|emissores}, de {min_l_h} a {max_l_h}",
    es: "{n} {n|emisor|emisores}, de {min_l_h} a {max_l_h}",
  },
  byLateral: { en: "By lateral", pt: "Por lateral", es: "Por lateral" },
  byPosition: {
    en: "By position on the lateral",
    pt: "Por posição na lateral",
    es: "Por posición en el lateral",
  },
  ofMean: { en: "Of the mean", pt: "Da média", es: "De la media" },

  efficiency: {
    en: "Adequacy and efficiency",
    pt: "Adequação e eficiência",
    es: "Adecuación y eficiencia",
  },
  whatIf: {
    en: "Try other values. Nothing is saved, and the PDF report follows them.",
    pt: "Experimente outros valores. Nada é salvo, e o relatório PDF os acompanha.",
    es: "Pruebe otros valores. No se guarda nada, y el informe PDF los sigue.",
  },
  required: {
    en: "Required per emitter",
    pt: "Necessário por emissor",
    es: "Requerido por emisor",
  },
  runTime: { en: "Run time", pt: "Tempo de irrigação", es: "Tiempo de riego" },
  target: {
    en: "Area to water in full",
    pt: "Área a irrigar por completo",
    es: "Área que regar por completo",
  },
  reset: {
    en: "Back to the block's values",
    pt: "Voltar aos valores do setor",
    es: "Volver a los valores del sector",
  },
  curve: { en: "Adequacy curve", pt: "Curva de adequação", es: "Curva de adecuación" },
  areaAxis: {
    en: "Area that gets at least this much",
    pt: "Área que recebe pelo menos isso",
    es: "Área que recibe al menos eso",
  },
  applied: { en: "Volume applied", pt: "Volume aplicado", es: "Volumen aplicado" },
  supply: { en: "Share of the need", pt: "Parcela da necessidade", es: "Parte de la necesidad" },
  need: { en: "Required", pt: "Necessário", es: "Requerido" },
  sweep: {
    en: "If the need were different",
    pt: "Se a necessidade fosse outra",
    es: "Si la necesidad fuera otra",
  },
  sweepShare: {
    en: "Need, against the present one",
    pt: "Necessidade, frente à atual",
    es: "Necesidad, frente a la actual",
  },
  present: { en: "Present need", pt: "Necessidade atual", es: "Necesidad actual" },
  share: { en: "Share", pt: "Parcela", es: "Proporción" },
  blockExtra: {
    en: "For the block, that is {extra_m3} more per irrigation.",
    pt: "Para o setor, são {extra_m3} a mais por irrigação.",
    es: "Para el sector, son {extra_m3} más por riego.",
  },

  details: { en: "The visit", pt: "A visita", es: "La visita" },
  measuredAt: { en: "Measured", pt: "Medida em", es: "Medida el" },
  measuredBy: { en: "Measured by", pt: "Medida por", es: "Medida por" },
  plan: { en: "Sampling plan", pt: "Plano de amostragem", es: "Plan de muestreo" },
  inletPressure: { en: "Inlet pressure", pt: "Pressão na entrada", es: "Presión de entrada" },
  temperature: { en: "Water temperature", pt: "Temperatura da água", es: "Temperatura del agua" },
  walkBy: {
    en: "Plugged on the walk-by",
    pt: "Entupidos na vistoria",
    es: "Tapados en el recorrido",
  },
  outOf: {
    en: "{plugged} of {inspected}",
    pt: "{plugged} de {inspected}",
    es: "{plugged} de {inspected}",
  },
  location: { en: "GPS position", pt: "Posição GPS", es: "Posición GPS" },
  notes: { en: "Notes", pt: "Observações", es: "Notas" },

  readings: { en: "Raw readings", pt: "Leituras brutas", es: "Lecturas originales" },
  repeat: { en: "Repeat", pt: "Repetição", es: "Repetición" },
  measured: { en: "As measured", pt: "Como medido", es: "Tal como se midió" },
  inTime: { en: "{amount} in {time}", pt: "{amount} em {time}", es: "{amount} en {time}" },
  lessTare: {
    en: "{mass} g less {tare} g",
    pt: "{mass} g menos {tare} g",
    es: "{mass} g menos {tare} g",
  },
  readingNumber: { en: "Reading {number}", pt: "Leitura {number}", es: "Lectura {number}" },

  photos: { en: "Photos", pt: "Fotos", es: "Fotos" },
  photo: { en: "Photo {number}", pt: "Foto {number}", es: "Foto {number}" },
  savePhoto: { en: "Save", pt: "Salvar", es: "Guardar" },
  removedPhotos: {
    en: "Removed photos ({count})",
    pt: "Fotos removidas ({count})",
    es: "Fotos quitadas ({count})",
  },

  revisions: { en: "Revisions", pt: "Revisões", es: "Revisiones" },
  revisionsHint: {
    en: "A correction never overwrites: every version stays here.",
    pt: "Uma correção nunca sobrescreve: todas as versões ficam aqui.",
    es: "Una corrección nunca sobrescribe: todas las versiones quedan aquí.",
  },
  revision: { en: "Revision {number}", pt: "Revisão {number}", es: "Revisión {number}" },
  current: { en: "In use", pt: "Em uso", es: "En uso" },
  contender: { en: "In conflict", pt: "Em conflito", es: "En conflicto" },
  setAside: { en: "Set aside", pt: "Descartada", es: "Descartada" },
  differences: {
    en: "Differences from revision {number}",
    pt: "Diferenças para a revisão {number}",
    es: "Diferencias con la revisión {number}",
  },
  what: { en: "What differs", pt: "O que difere", es: "Qué cambia" },
  noDifference: {
    en: "No value differs.",
    pt: "Nenhum valor difere.",
    es: "No cambia ningún valor.",
  },
  thisBlock: { en: "This block", pt: "Este setor", es: "Este sector" },
  otherBlock: { en: "Another block", pt: "Outro setor", es: "Otro sector" },
  conflict: {
    en: "This evaluation has {count} versions",
    pt: "Esta avaliação tem {count} versões",
    es: "Esta evaluación tiene {count} versiones",
  },
  conflictHint: {
    en: "It was edited in two places at once. Until a manager keeps one version, the figures use the one marked “in use”.",
    pt: "Foi editada em dois lugares ao mesmo tempo. Até um gerente manter uma versão, os resultados usam a marcada “em uso”.",
    es: "Se editó en dos sitios a la vez. Hasta que un encargado conserve una versión, los resultados usan la marcada «en uso».",
  },
  sentBy: { en: "Sent by", pt: "Enviada por", es: "Enviada por" },
  keep: {
    en: "Keep revision {number}",
    pt: "Manter a revisão {number}",
    es: "Conservar la revisión {number}",
  },
  keepHint: {
    en: "The figures will use this version. The others stay in the list of revisions.",
    pt: "Os resultados usarão esta versão. As outras ficam na lista de revisões.",
    es: "Los resultados usarán esta versión. Las demás quedan en la lista de revisiones.",
  },
  settled: {
    en: "The conflict is settled.",
    pt: "O conflito foi resolvido.",
    es: "El conflicto está resuelto.",
  },
});
