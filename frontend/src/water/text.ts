import { defineText } from "../i18n";

export const t = defineText({
  title: { en: "Water", pt: "Água", es: "Agua" },
  titleOf: { en: "Water: {name}", pt: "Água: {name}", es: "Agua: {name}" },
  noSource: {
    en: "This block has no water source. Choose one in its settings to see the clogging hazard of its water.",
    pt: "Este setor não tem fonte de água. Escolha uma nos ajustes dele para ver o risco de entupimento da água.",
    es: "Este sector no tiene fuente de agua. Elija una en sus ajustes para ver el riesgo de obturación del agua.",
  },
  noSources: {
    en: "No water source yet",
    pt: "Nenhuma fonte de água ainda",
    es: "Aún no hay fuentes de agua",
  },
  noSourcesHelp: {
    en: "Add a well, reservoir or treatment plant, then record its laboratory analyses here.",
    pt: "Adicione um poço, reservatório ou estação de tratamento e registre aqui as análises de laboratório.",
    es: "Añada un pozo, embalse o planta de tratamiento y registre aquí sus análisis de laboratorio.",
  },
  addSource: {
    en: "Add a water source",
    pt: "Adicionar uma fonte de água",
    es: "Añadir una fuente de agua",
  },
  none: {
    en: "No analysis has been recorded. One shows how likely this water is to clog emitters.",
    pt: "Nenhuma análise registrada. Uma análise mostra o risco de esta água entupir os emissores.",
    es: "No hay análisis registrados. Un análisis muestra el riesgo de que esta agua obture los emisores.",
  },
  add: { en: "Add an analysis", pt: "Adicionar uma análise", es: "Añadir un análisis" },
  save: { en: "Save analysis", pt: "Salvar análise", es: "Guardar análisis" },
  saved: { en: "Analysis saved.", pt: "Análise salva.", es: "Análisis guardado." },
  sample: { en: "Sample of", pt: "Amostra de", es: "Muestra del" },
  sampledOn: { en: "Date of sample", pt: "Data da amostra", es: "Fecha de la muestra" },
  blank: {
    en: "Leave blank what was not measured.",
    pt: "Deixe em branco o que não foi medido.",
    es: "Deje en blanco lo que no se midió.",
  },
  needsFigure: {
    en: "Give at least one figure.",
    pt: "Informe ao menos um valor.",
    es: "Indique al menos un valor.",
  },
  suspended_solids_mg_l: {
    en: "Suspended solids (mg/L)",
    pt: "Sólidos suspensos (mg/L)",
    es: "Sólidos en suspensión (mg/L)",
  },
  ph: { en: "pH", pt: "pH", es: "pH" },
  dissolved_solids_mg_l: {
    en: "Dissolved solids (mg/L)",
    pt: "Sólidos dissolvidos (mg/L)",
    es: "Sólidos disueltos (mg/L)",
  },
  manganese_mg_l: { en: "Manganese (mg/L)", pt: "Manganês (mg/L)", es: "Manganeso (mg/L)" },
  iron_mg_l: { en: "Total iron (mg/L)", pt: "Ferro total (mg/L)", es: "Hierro total (mg/L)" },
  hydrogen_sulfide_mg_l: {
    en: "Hydrogen sulfide (mg/L)",
    pt: "Sulfeto de hidrogênio (mg/L)",
    es: "Sulfuro de hidrógeno (mg/L)",
  },
  bacteria_per_100_ml: {
    en: "Bacteria (per 100 mL)",
    pt: "Bactérias (por 100 mL)",
    es: "Bacterias (por 100 mL)",
  },
  bacteriaHint: {
    en: "Multiply a count per mL by 100.",
    pt: "Multiplique por 100 uma contagem por mL.",
    es: "Multiplique por 100 un recuento por mL.",
  },
  faecal_coliforms_per_100_ml: {
    en: "Faecal coliforms (per 100 mL)",
    pt: "Coliformes fecais (por 100 mL)",
    es: "Coliformes fecales (por 100 mL)",
  },
  coliformsHint: {
    en: "Or E. coli. Never total coliforms.",
    pt: "Ou E. coli. Nunca coliformes totais.",
    es: "O E. coli. Nunca coliformes totales.",
  },
  nematode_eggs_per_l: {
    en: "Nematode eggs (per L)",
    pt: "Ovos de nematoides (por L)",
    es: "Huevos de nematodos (por L)",
  },
  notes: { en: "Notes", pt: "Observações", es: "Notas" },
  factors: {
    en: "Clogging hazard by factor",
    pt: "Risco de entupimento por fator",
    es: "Riesgo de obturación por factor",
  },
  factor: { en: "Factor", pt: "Fator", es: "Factor" },
  value: { en: "Measured", pt: "Medido", es: "Medido" },
  hazard: { en: "Hazard", pt: "Risco", es: "Riesgo" },
  band: { en: "Moderate from, to", pt: "Moderado de, até", es: "Moderado de, a" },
  reuse: {
    en: "Wastewater reuse (WHO 1989)",
    pt: "Reúso de esgoto tratado (OMS 1989)",
    es: "Reúso de aguas residuales (OMS 1989)",
  },
  category: { en: "Category {category}", pt: "Categoria {category}", es: "Categoría {category}" },
  remove: { en: "Remove this analysis", pt: "Remover esta análise", es: "Quitar este análisis" },
});
