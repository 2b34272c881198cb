import { defineText } from "../i18n";

/** Words that the farm, block and evaluation pages share. */
export const t = defineText({
  farm: { en: "Farm", pt: "Fazenda", es: "Finca" },
  block: { en: "Block", pt: "Setor", es: "Sector" },
  evaluation: { en: "Evaluation", pt: "Avaliação", es: "Evaluación" },
  report: { en: "PDF report", pt: "Relatório PDF", es: "Informe PDF" },
  fieldSheet: { en: "Blank field sheet", pt: "Ficha de campo", es: "Hoja de campo" },
  measure: { en: "New evaluation", pt: "Nova avaliação", es: "Nueva evaluación" },
  nextStep: { en: "Next step:", pt: "Próximo passo:", es: "Siguiente paso:" },
  offline: {
    en: "The server cannot be reached.",
    pt: "Sem conexão com o servidor.",
    es: "Sin conexión con el servidor.",
  },
  waiting: {
    en: "Waiting for the server.",
    pt: "Aguardando o servidor.",
    es: "Esperando al servidor.",
  },
  savedCopy: {
    en: "This is the copy saved {age} ({time}).",
    pt: "Esta é a cópia salva {age} ({time}).",
    es: "Esta es la copia guardada {age} ({time}).",
  },
  refresh: { en: "Refresh", pt: "Atualizar", es: "Actualizar" },
  relativeFlow: { en: "Relative flow", pt: "Vazão relativa", es: "Caudal relativo" },
  flow: { en: "Flow", pt: "Vazão", es: "Caudal" },
  pressure: { en: "Pressure", pt: "Pressão", es: "Presión" },
  hours: { en: "Operating hours", pt: "Horas de operação", es: "Horas de funcionamiento" },
  date: { en: "Date", pt: "Data", es: "Fecha" },
  visit: { en: "Visit", pt: "Visita", es: "Visita" },
  lateral: { en: "Lateral", pt: "Lateral", es: "Lateral" },
  emitter: { en: "Emitter", pt: "Emissor", es: "Emisor" },
  place: {
    en: "Lateral {lateral}, emitter {emitter}",
    pt: "Lateral {lateral}, emissor {emitter}",
    es: "Lateral {lateral}, emisor {emitter}",
  },
  heatMap: { en: "Heat map", pt: "Mapa de calor", es: "Mapa de calor" },
  actions: { en: "Actions", pt: "Ações", es: "Acciones" },
  restore: { en: "Restore", pt: "Restaurar", es: "Restaurar" },
  restored: {
    en: "The evaluation is restored.",
    pt: "A avaliação foi restaurada.",
    es: "La evaluación se ha restaurado.",
  },
  limitReached: { en: "Reached", pt: "Atingido", es: "Alcanzado" },
  between: { en: "{low} to {high}", pt: "{low} a {high}", es: "{low} a {high}" },
  notBefore: { en: "not before {low}", pt: "não antes de {low}", es: "no antes de {low}" },
  conflicts: {
    en: "{count} {count|evaluation was|evaluations were} edited in two places at once. Every version is kept until a manager picks one.",
    pt: "{count} {count|avaliação foi editada|avaliações foram editadas} em dois lugares ao mesmo tempo. Todas as versões ficam guardadas até um gerente escolher uma.",
    es: "{count} {count|evaluación se editó|evaluaciones se editaron} en dos sitios a la vez. Se guardan todas las versiones hasta que un encargado elija una.",
  },
});
