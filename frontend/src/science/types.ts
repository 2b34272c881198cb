/** The shapes of `evaluation.field`, under the names that the API uses. */

export type PlanName = "keller_karmeli" | "every_lateral" | "deniculi" | "free";
export type Figure = "cvq" | "cuc" | "cud" | "cue";
export type Estimated = "cuc" | "cud" | "cue";
export type Basis = "run_time" | "required_volume" | "mean_applied";
export type Status = "ok" | "suspect" | "plugged" | "not_measured";
export type ClassName =
  | "excellent"
  | "very_good"
  | "good"
  | "average"
  | "fair"
  | "marginal"
  | "deficient"
  | "poor"
  | "very_poor"
  | "unacceptable";

export interface Note {
  code: string;
  params: Record<string, string | number | null>;
}

export interface Place {
  lateral: string;
  emitter: string;
}

/** One catch, as measured. No amount at all is "could not measure"; zero is plugged. */
export interface Reading {
  lateral?: string | null;
  emitter?: string | null;
  repeat?: number | null;
  volume_ml?: number | null;
  duration_s?: number | null;
  mass_g?: number | null;
  tare_g?: number | null;
  flow_l_h?: number | null;
  pressure_kpa?: number | null;
  method?: "volume" | "fill" | "mass" | "flow" | null;
  /** Whatever marks the emitter in the field. */
  tag?: string | null;
}

export interface Conditions {
  required_l?: number | null;
  run_time_h?: number | null;
  emitter_spacing_m?: number | null;
  lateral_spacing_m?: number | null;
  water_temperature_c?: number | null;
  plan?: PlanName | null;
  walk_by_plugged?: number | null;
  walk_by_inspected?: number | null;
  /** Class table ids; the default stands in for any that is missing or unknown. */
  tables?: Partial<Record<Figure, string | null>>;
}

export interface Interval {
  low_pct: number;
  high_pct: number;
  low_class: ClassName;
  high_class: ClassName;
  /** About how many more would settle the class: 0 if it is settled, null if too many. */
  more_emitters: number | null;
  /** How many emitters to walk by, counting the plugged ones, when that is what is missing. */
  walk_by_emitters: number | null;
}

export interface Result {
  n: number;
  plugged: number;
  mean_flow_l_h: number | null;
  min_flow_l_h: number | null;
  max_flow_l_h: number | null;
  cvq_pct: number | null;
  cuc_pct: number | null;
  cud_pct: number | null;
  cue_pct: number | null;
  cuh_pct: number | null;
  cua_pct: number | null;
  adequate_area_pct: number | null;
  adequate_area_normal_pct: number | null;
  ea_pct: number | null;
  es_pct: number | null;
  percolation_pct: number | null;
  extra_water_pct: number | null;
  application_rate_mm_h: number | null;
  required_l: number | null;
  run_time_h: number | null;
  basis: Basis;
  plan: PlanName;
  classes: Record<Figure | "block_cud", ClassName | null>;
  /** That of CUD is for the whole block: it lies around `block_cud_pct`. */
  intervals: Record<Estimated, Interval | null>;
  finding: Note;
  remarks: Note[];
  warnings: Note[];
  /** The whole block's CUD, from the catches and the walk-by count. */
  block_cud_pct: number | null;
}

/** One emitter, with its repeats averaged. */
export interface EmitterFlow {
  lateral: string | null;
  emitter: string | null;
  flow_l_h: number | null;
  relative_pct: number | null;
  pressure_kpa: number | null;
  repeats: number;
  status: Status;
}

/** The emitters of one lateral, or those at one position on every lateral. */
export interface LineFigures {
  position: string;
  along: number;
  n: number;
  relative_pct: number | null;
  mean_flow_l_h: number | null;
  cvq_pct: number | null;
  cuc_pct: number | null;
  cud_pct: number | null;
  cue_pct: number | null;
}

export interface Analysis {
  result: Result;
  emitters: EmitterFlow[];
  laterals: LineFigures[];
  positions: LineFigures[];
}
