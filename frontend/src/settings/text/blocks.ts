import { defineText } from "../../i18n";

export const t = defineText({
  addBlock: { en: "Add a block", pt: "Adicionar setor", es: "Añadir un sector" },
  noBlocks: { en: "No blocks yet", pt: "Ainda não há setores", es: "Todavía no hay sectores" },
  noBlocksHint: {
    en: "A block is a part of the farm that is irrigated as one. A name is enough to start.",
    pt: "Um setor é uma parte da fazenda irrigada de uma só vez. Basta um nome para começar.",
    es: "Un sector es una parte de la finca que se riega a la vez. Basta un nombre para empezar.",
  },
  search: {
    en: "Search by name or crop",
    pt: "Buscar por nome ou cultura",
    es: "Buscar por nombre o cultivo",
  },
  noMatch: { en: "No block matches", pt: "Nenhum setor corresponde", es: "Ningún sector coincide" },
  showArchived: {
    en: "Show archived ({count})",
    pt: "Mostrar arquivados ({count})",
    es: "Mostrar archivados ({count})",
  },
  onlyName: {
    en: "Only the name is required. Leave blank what you do not know.",
    pt: "Só o nome é obrigatório. Deixe em branco o que não souber.",
    es: "Solo el nombre es obligatorio. Deje en blanco lo que no sepa.",
  },
  results: { en: "See its results", pt: "Ver os resultados", es: "Ver sus resultados" },
  savedAs: {
    en: "That name was taken, so it was saved as {name}.",
    pt: "Esse nome já existia, então foi salvo como {name}.",
    es: "Ese nombre ya existía, así que se guardó como {name}.",
  },
  equipment: { en: "Emitters and water", pt: "Emissores e água", es: "Emisores y agua" },
  compensatingHint: {
    en: "Without this, a change of pressure can be mistaken for clogging.",
    pt: "Sem isso, uma mudança de pressão pode ser confundida com entupimento.",
    es: "Sin esto, un cambio de presión puede confundirse con obturación.",
  },
  irrigation: { en: "Irrigation", pt: "Irrigação", es: "Riego" },
  requiredHint: {
    en: "For each emitter, in one irrigation.",
    pt: "Por emissor, em uma irrigação.",
    es: "Por emisor, en un riego.",
  },
  limitHint: {
    en: "The share of the baseline flow at which the block needs work.",
    pt: "A parcela da vazão de referência em que o setor precisa de manutenção.",
    es: "La parte del caudal de referencia con la que el sector necesita mantenimiento.",
  },
  firstVisit: { en: "The first visit", pt: "A primeira visita", es: "La primera visita" },
  removedVisit: {
    en: "A visit that is no longer here",
    pt: "Uma visita que não está mais aqui",
    es: "Una visita que ya no está aquí",
  },
  baselineHint: {
    en: "The visit that later flows are compared with.",
    pt: "A visita com que as vazões seguintes são comparadas.",
    es: "La visita con la que se comparan los caudales posteriores.",
  },
  layout: { en: "Layout", pt: "Disposição", es: "Disposición" },
  layoutHint: {
    en: "Gives the application rate, where to walk, and the flow to expect along a lateral.",
    pt: "Fornece a taxa de aplicação, onde medir e a vazão esperada ao longo da lateral.",
    es: "Da la tasa de aplicación, dónde medir y el caudal esperado a lo largo del lateral.",
  },
  slopeHint: {
    en: "Uphill from the inlet is positive.",
    pt: "Subida a partir da entrada é positiva.",
    es: "La subida desde la entrada es positiva.",
  },
  archive: { en: "Archive", pt: "Arquivar", es: "Archivar" },
  unarchive: { en: "Bring back into use", pt: "Voltar a usar", es: "Volver a usar" },
  retire: { en: "Archive or merge", pt: "Arquivar ou juntar", es: "Archivar o combinar" },
  retireHint: {
    en: "An archived block leaves the dashboard and raises no alerts, and keeps its readings. Merge a block that was added twice.",
    pt: "Um setor arquivado sai do painel e não gera alertas, mas mantém as leituras. Junte um setor que foi adicionado duas vezes.",
    es: "Un sector archivado sale del panel y no genera alertas, pero conserva sus lecturas. Combine un sector que se añadió dos veces.",
  },
  isArchived: {
    en: "This block is archived.",
    pt: "Este setor está arquivado.",
    es: "Este sector está archivado.",
  },
  mergeInto: {
    en: "Merge into another block",
    pt: "Juntar a outro setor",
    es: "Combinar con otro sector",
  },
  mergeHint: {
    en: "The evaluations and treatments of {name} move to the block below, and {name} is archived.",
    pt: "As avaliações e os tratamentos de {name} passam para o setor abaixo, e {name} é arquivado.",
    es: "Las evaluaciones y los tratamientos de {name} pasan al sector de abajo, y {name} se archiva.",
  },
  keep: { en: "Block to keep", pt: "Setor que fica", es: "Sector que se conserva" },
  merge: { en: "Merge", pt: "Juntar", es: "Combinar" },
  addModel: {
    en: "Add an emitter model",
    pt: "Adicionar modelo de emissor",
    es: "Añadir un modelo de emisor",
  },
  noModels: {
    en: "No emitter models yet",
    pt: "Ainda não há modelos de emissor",
    es: "Todavía no hay modelos de emisor",
  },
  noModelsHint: {
    en: "A model's nominal flow and exponent help to tell clogging from a change of pressure.",
    pt: "A vazão nominal e o expoente do modelo ajudam a distinguir entupimento de mudança de pressão.",
    es: "El caudal nominal y el exponente del modelo ayudan a distinguir la obturación de un cambio de presión.",
  },
  fromBench: {
    en: "From a bench test",
    pt: "De um ensaio de bancada",
    es: "Desde un ensayo de banco",
  },
  dripper: { en: "Dripper", pt: "Gotejador", es: "Gotero" },
  tape: { en: "Tape", pt: "Fita", es: "Cinta" },
  microsprinkler: { en: "Microsprinkler", pt: "Microaspersor", es: "Microaspersor" },
  curveHint: {
    en: "Flow in L/h is k × pressure to the power x.",
    pt: "A vazão em L/h é k × pressão elevada a x.",
    es: "El caudal en L/h es k × presión elevada a x.",
  },
  exponentHint: {
    en: "Near 0 if it compensates, near 0.5 if not.",
    pt: "Perto de 0 se autocompensante, de 0,5 se não.",
    es: "Cerca de 0 si compensa, de 0,5 si no.",
  },
  addSource: {
    en: "Add a water source",
    pt: "Adicionar fonte de água",
    es: "Añadir una fuente de agua",
  },
  noSources: {
    en: "No water sources yet",
    pt: "Ainda não há fontes de água",
    es: "Todavía no hay fuentes de agua",
  },
  noSourcesHint: {
    en: "Add a well, reservoir or treatment plant to keep its water analyses.",
    pt: "Adicione um poço, reservatório ou estação de tratamento para guardar suas análises de água.",
    es: "Añada un pozo, embalse o depuradora para guardar sus análisis de agua.",
  },
  wastewaterHint: {
    en: "Evaluators are reminded of gloves and hand washing in the blocks that it feeds.",
    pt: "Os avaliadores são lembrados de usar luvas e lavar as mãos nos setores que ela abastece.",
    es: "Se recuerda a los evaluadores usar guantes y lavarse las manos en los sectores que abastece.",
  },
});
