/** The figures of an analysis, as the form groups them, and how they are written. */

import type { Schemas } from "../api";
import { type Code, formatNumber, message } from "../i18n";

export type FigureName = Exclude<keyof Schemas["WaterAnalysisIn"], "sampled_on" | "notes">;

interface Figure {
  name: FigureName;
  max?: number;
  hint?: Code<"water">;
  /** What the hint says to multiply by. */
  factor?: number;
}

export const MOST_MG_L = 1e6;
const MOST_ORGANISMS = 1e15;

export const GROUPS: { title: Code<"water">; figures: Figure[] }[] = [
  {
    title: "groupClogging",
    figures: [
      { name: "ph", max: 14 },
      { name: "suspended_solids_mg_l" },
      { name: "iron_mg_l" },
      { name: "manganese_mg_l" },
      { name: "hydrogen_sulfide_mg_l" },
      { name: "hardness_mg_l", hint: "carbonateHint" },
      { name: "alkalinity_mg_l", hint: "carbonateHint" },
      { name: "bacteria_per_100_ml", max: MOST_ORGANISMS, hint: "bacteriaHint" },
    ],
  },
  {
    title: "groupSalts",
    figures: [
      { name: "ec_ds_m", max: 60, hint: "ecHint" },
      { name: "dissolved_solids_mg_l" },
      { name: "sodium_mg_l", hint: "ionHint", factor: 23 },
      { name: "calcium_mg_l", hint: "ionHint", factor: 20 },
      { name: "magnesium_mg_l", hint: "ionHint", factor: 12.2 },
      { name: "sar", max: 1000, hint: "sarHint" },
    ],
  },
  {
    title: "groupWastewater",
    figures: [
      { name: "faecal_coliforms_per_100_ml", max: MOST_ORGANISMS, hint: "coliformsHint" },
      { name: "nematode_eggs_per_l", max: MOST_ORGANISMS },
      { name: "bod_mg_l" },
      { name: "cod_mg_l" },
      { name: "ammonia_mg_l", hint: "ammoniaHint", factor: 0.78 },
      { name: "turbidity_ntu" },
    ],
  },
];

/** A figure's name with its unit. The message's code leaves the unit out. */
export function figureLabel(name: FigureName): string {
  return message(`water.factor_${name.replace(/_(mg_l|ds_m|ntu|per_\w+)$/, "")}`);
}

/** Bacterial counts run to millions. A thin space groups them without passing for a decimal mark. */
export function grouped(value: number): string {
  return formatNumber(value).replace(/^\d{5,}/, (whole) =>
    whole.replace(/\B(?=(\d{3})+$)/g, "\u202f"),
  );
}
