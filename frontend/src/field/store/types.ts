/**
 * What the phone stores, in IndexedDB and in saved files.
 *
 * Phones come back after months with old records, so these shapes only ever gain optional
 * fields. They are written out, not generated from the API, so that none changes by accident.
 */

import type { Problem } from "../../api/errors";
import type { PlanName, Reading } from "../../science";
import type { Yardstick } from "../../science/verdict";
import type { ShownVerdict } from "../../ui";

type Maybe<T> = T | null | undefined;

export const DEPOSITS = [
  "clear",
  "grit",
  "slime",
  "white_crust",
  "red_stain",
  "black_stain",
] as const;

/** An evaluation as it is uploaded. Metric throughout. */
export interface Content {
  block_id: string;
  measured_at?: Maybe<string>;
  hours?: Maybe<number>;
  plan?: Maybe<PlanName>;
  inlet_pressure_kpa?: Maybe<number>;
  water_temperature_c?: Maybe<number>;
  plugged_count?: Maybe<number>;
  inspected_count?: Maybe<number>;
  notes?: Maybe<string>;
  measured_by?: Maybe<string>;
  latitude?: Maybe<number>;
  longitude?: Maybe<number>;
  accuracy_m?: Maybe<number>;
  filter_inlet_kpa?: Maybe<number>;
  filter_outlet_kpa?: Maybe<number>;
  flush_water?: Maybe<(typeof DEPOSITS)[number]>;
  readings: Reading[];
}

/** An earlier evaluation of a block, which a new one is compared with. */
export interface Visit extends Content {
  id: string;
  dated_at: string;
}

/** What an evaluator can say about a block. */
export interface BlockDetails {
  name: string;
  crop?: Maybe<string>;
  lateral_count?: Maybe<number>;
  emitters_per_lateral?: Maybe<number>;
  emitter_spacing_m?: Maybe<number>;
  lateral_spacing_m?: Maybe<number>;
  required_l?: Maybe<number>;
  run_time_h?: Maybe<number>;
  compensating?: Maybe<boolean>;
}

export interface Block extends BlockDetails {
  id: string;
  archived?: boolean;
  station?: Maybe<string>;
  wastewater?: boolean;
  nominal_flow_l_h?: Maybe<number>;
  lateral_length_m?: Maybe<number>;
  inlet_pressure_kpa?: Maybe<number>;
  last_visit?: Maybe<Visit>;
  last_treated_at?: Maybe<string>;
  /** The server's verdict on its latest visit. */
  present?: Maybe<Judged & { revision_id: string }>;
  /** For a block with a water meter. The verdict is the block's, while the meter has a signal. */
  meter?: Maybe<{ hours_since_visit: number | null; verdict: Judged["verdict"] | null }>;
  /** Only a copy of the server's, so unlike the records it may change its shape. */
  yardstick?: Maybe<Yardstick>;
  /** The server had yet to analyse its latest change, so those two are from before. */
  updating?: boolean;
}

/** A verdict on one visit, with the flow against the baseline. */
export interface Judged {
  verdict: ShownVerdict & { causes: string[]; doubts: string[] };
  relative_flow_pct: number | null;
  /** A later visit stands for the block now. */
  superseded?: boolean | undefined;
}

/** A farm's blocks, as the server last gave them. */
export interface FarmCopy {
  id: string;
  blocks: Block[];
}

/** Why the server would not take an item, in its own words. */
export interface Refusal {
  status: number;
  problem: Problem;
}

/** What the server last said about an evaluation. */
export interface Receipt {
  currentRevisionId: string;
  conflict: boolean;
  removed: boolean;
  clockSuspect: boolean;
  /** The evaluation that this one is a part of. */
  joinedInto?: Maybe<string>;
}

/** How far the phone's clock was behind the server's, at a moment on the server's. */
export interface ClockCheck {
  checkedAt: number;
  behind_ms: number;
}

/** Who began a piece of work, and the last check of the clock if that had found it wrong. */
interface Origin {
  author?: string | undefined;
  clock?: ClockCheck | undefined;
}

interface Queued extends Origin {
  /** Made on the phone, so sending the item again changes nothing. */
  id: string;
  /** The only farm that the item is ever sent to. */
  farmId: string;
  state: "queued" | "sent" | "refused";
  /** Its place in the queue, given by the database: the phone's clock cannot be trusted. */
  order?: number;
  /** The item on this phone that this one corrects. */
  parentId?: Maybe<string>;
  refusal?: Maybe<Refusal>;
  /** When the server last took it, in milliseconds since 1970 by the server's clock. */
  sentAt?: number;
  /** It came from a saved file, so this device's clock says nothing about its dates. */
  fromFile?: boolean;
}

export interface BlockItem extends Queued {
  kind: "block";
  details: BlockDetails;
}

/** One version of an evaluation. Its content never changes: a correction is another item. */
export interface RevisionItem extends Queued {
  kind: "revision";
  evaluationId: string;
  /** The revision on the server that this one follows. */
  replaces: string | null;
  block: Block;
  content: Content;
  previous?: Maybe<Visit>;
  receipt?: Receipt;
  /** The server's verdict on this version. */
  judged?: Judged | undefined;
  /** The evaluator took one half of the block, and `joined` is the whole once it is known. */
  shared?: boolean | undefined;
  joined?: Visit | undefined;
}

export const TREATMENTS = ["flush", "chlorine", "acid", "filter", "replacement", "other"] as const;

export interface Treatment {
  block_id: string;
  kind: (typeof TREATMENTS)[number];
  performed_at: string;
  hours?: Maybe<number>;
  notes?: Maybe<string>;
  performed_by?: Maybe<string>;
  product?: Maybe<string>;
  dose_mg_l?: Maybe<number>;
  acid_ml_per_litre?: Maybe<number>;
  duration_min?: Maybe<number>;
  residual_mg_l?: Maybe<number>;
  residual_ph?: Maybe<number>;
  preventive?: boolean;
}

export interface TreatmentItem extends Queued {
  kind: "treatment";
  block: Block;
  content: Treatment;
}

/** A water meter's total, a spot flow, or a run. `at` is already corrected for a wrong clock. */
export interface MeterReading {
  block_id: string;
  at: string;
  total_m3?: Maybe<number>;
  volume_m3?: Maybe<number>;
  duration_s?: Maybe<number>;
  flow_m3_h?: Maybe<number>;
  pressure_kpa?: Maybe<number>;
}

export interface MeterItem extends Queued {
  kind: "meter";
  block: Block;
  content: MeterReading;
}

/** The picture itself is kept apart, under the same id. */
export interface PhotoItem extends Queued {
  kind: "photo";
  evaluationId: string;
}

export type Item = BlockItem | RevisionItem | TreatmentItem | MeterItem | PhotoItem;

export type Method = NonNullable<Reading["method"]>;

/** How the next catches are taken. */
export interface Setup {
  method: Method;
  duration_s: number;
  /** The volume that is timed, for the time to fill. */
  fill_ml: number;
  tare_g: number;
  /** Ask for a pressure after every catch. */
  pressures: boolean;
  /** A plan, or the very places of the last visit. */
  places: PlanName | "last";
  /** How many laterals, for the plan that visits every one. */
  laterals: number;
  repeats: number;
  /** Walk back along every second lateral. */
  zigzag: boolean;
  /** Emitters measured at each place, as with twin lines. */
  perPlant?: number | undefined;
  /** The half of the laterals that this phone takes, when two people share the block. */
  half?: "first" | "second" | undefined;
}

export interface Point {
  reading: Reading;
  /** "Could not measure" was chosen, as opposed to not having got there yet. */
  skipped?: boolean;
  /** To be caught again, for longer. Until then the old catch stands. */
  redo?: boolean;
  /** The evaluator was asked about this flow and kept it. */
  kept_l_h?: number;
  kept_kpa?: number;
  /** In the other person's half. */
  theirs?: boolean;
  /** When this cup's timer started, in milliseconds since 1970. */
  startedAt?: number | undefined;
}

/** The number being typed, exactly as it stands. */
export interface Typed {
  text: string;
  /** The unit that it is being typed in. */
  symbol: string;
  metricPerUnit: number;
}

export interface Draft extends Origin {
  id: string;
  farmId: string;
  evaluationId: string;
  /** Changes with every save, which is how a tab notices that another has written. */
  stamp: string;
  /** Split off because another tab changed the same draft. */
  forked?: boolean;
  replaces: string | null;
  parentId: string | null;
  block: Block;
  previous: Visit | null;
  content: Omit<Content, "readings">;
  setup: Setup;
  points: Point[];
  photoIds: string[];
  step: "setup" | "measure" | "review";
  cursor: number;
  field: "amount" | "pressure";
  typed: Typed | null;
  /** The walk-by count is on the screen, over the step. */
  counting?: boolean;
  keptInlet_kpa?: number;
  /** When it was last changed, on the phone's clock. */
  touchedAt?: number;
}
