/** What the lateral form holds, where its values can come from, and what it sends. */

import type { Schemas } from "../../api";
import { PRESSURE_UNITS, type PressureUnit } from "../../i18n";
import { headOf } from "../figures";
import { BLASIUS_A } from "../limits";

export const LAWS = ["blasius", "swamee-jain", "hazen-williams", "fitted"] as const;

const NUMBERS = {
  k: null,
  x: null,
  cvf_pct: null,
  compensating_min_kpa: null,
  compensating_max_kpa: null,
  diameter_mm: null,
  spacing_m: null,
  slope_pct: 0,
  kl: null,
  insertion_a: null,
  insertion_b: null,
  temperature_c: 20,
  friction_a: BLASIUS_A,
  roughness_mm: 0.0015,
  hazen_williams_c: 140,
  loss_a: null,
  loss_m: null,
  loss_n: null,
  loss_e: null,
};

export type NumberName = keyof typeof NUMBERS;
export type LateralForm = Record<NumberName, number | null> & {
  k_pressure_unit: PressureUnit;
  friction: (typeof LAWS)[number];
};

const BLANK: LateralForm = { ...NUMBERS, k_pressure_unit: "kpa", friction: "blasius" };

export const PLAIN_PIPE: Partial<LateralForm> = {
  friction: "blasius",
  friction_a: BLASIUS_A,
  insertion_a: null,
  insertion_b: null,
};

/** The form with the numbers that a link carries, as from a bench result. */
export function formFromQuery(query: URLSearchParams): LateralForm {
  const form = { ...BLANK };
  for (const name of Object.keys(NUMBERS) as NumberName[]) {
    const value = Number.parseFloat(query.get(name) ?? "");
    if (Number.isFinite(value)) form[name] = value;
  }
  return form.loss_a === null ? form : { ...form, friction: "fitted" };
}

type Spec = Omit<Schemas["EmitterSpec"], "kind">;

/** A model's figures. What it does not know is blanked, so that none is left from another model. */
export function fromModel(model: Spec): Partial<LateralForm> {
  const { nominal_flow_l_h: flow, nominal_pressure_kpa: kpa } = model;
  const x = model.x ?? (model.compensating ? 0 : null);
  const at = kpa ? PRESSURE_UNITS[model.k_pressure_unit].toDisplay(kpa) : x === 0 ? 1 : null;
  return {
    k: model.k ?? (flow && at && x !== null ? flow / at ** x : null),
    k_pressure_unit: model.k_pressure_unit,
    x,
    cvf_pct: model.cvf_pct,
    compensating_min_kpa: model.compensating_min_kpa || null,
    compensating_max_kpa: model.compensating_max_kpa,
    diameter_mm: model.inner_diameter_mm,
    spacing_m: model.spacing_m,
    kl: model.kl,
  };
}

/** A catalogue entry's figures, with its own law of friction and, for one pipe, its connectors. */
export function fromCatalogue(
  entry: Schemas["CatalogueEntry"],
  pipe?: Schemas["PipeInsertion"],
): Partial<LateralForm> {
  const law = entry.loss_law;
  return {
    ...fromModel(entry.emitter_model),
    friction: law ? "fitted" : "blasius",
    friction_a: entry.friction_a ?? BLASIUS_A,
    loss_a: law?.a ?? null,
    loss_m: law?.m ?? null,
    loss_n: law?.n ?? null,
    loss_e: law?.e ?? null,
    insertion_a: pipe?.loss.a ?? null,
    insertion_b: pipe?.loss.b ?? null,
  };
}

/** The request's lateral. The form cannot be sent while a required number is blank. */
export function lateralOf(form: LateralForm): Schemas["LateralIn"] {
  const { compensating_min_kpa: low, compensating_max_kpa: high } = form;
  const { friction_a, roughness_mm, hazen_williams_c, loss_a, loss_m, loss_n, loss_e } = form;
  const constants = {
    blasius: { friction_a },
    "swamee-jain": { roughness_mm },
    "hazen-williams": { hazen_williams_c },
    fitted: { loss_a, loss_m, loss_n, loss_e },
  };
  return {
    k: form.k ?? 0,
    x: form.x ?? 0,
    k_pressure_unit: form.k_pressure_unit,
    compensating_min_m: low && headOf(low),
    compensating_max_m: high && headOf(high),
    diameter_mm: form.diameter_mm ?? 0,
    spacing_m: form.spacing_m ?? 0,
    slope_pct: form.slope_pct ?? 0,
    kl: form.kl ?? 0,
    insertion_a: form.insertion_a,
    insertion_b: form.insertion_b,
    temperature_c: form.temperature_c ?? 20,
    friction: form.friction,
    ...constants[form.friction],
  };
}

/** A block's lateral: its emitter model's figures, and over them whatever the block says itself. */
export function fromBlock(block: Schemas["BlockOut"], model?: Spec): Partial<LateralForm> {
  return {
    ...(model && fromModel(model)),
    diameter_mm: block.lateral_diameter_mm ?? model?.inner_diameter_mm ?? null,
    spacing_m: block.emitter_spacing_m ?? model?.spacing_m ?? null,
    slope_pct: block.slope_pct ?? 0,
  };
}

/** The emitters on a block's lateral: as counted, or else from its length and their spacing. */
export function emittersOf(block: Schemas["BlockOut"], spacing_m: number | null): number | null {
  const { emitters_per_lateral, lateral_length_m } = block;
  if (emitters_per_lateral) return emitters_per_lateral;
  return lateral_length_m && spacing_m ? Math.round(lateral_length_m / spacing_m) : null;
}
