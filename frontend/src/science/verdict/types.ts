import type { components } from "../../api/schema";
import type { Note, Reading } from "../types";

type Schemas = components["schemas"];
type Maybe<T> = T | null | undefined;

/** `evaluation/clogging/yardstick.py` explains its fields. */
export type Yardstick = Omit<Schemas["Yardstick"], "settings"> & {
  settings: Partial<Schemas["BlockSettings"]>;
};
export type Course = Schemas["Course"];
export type Cause = Schemas["VerdictOut"]["causes"][number];
export type Doubt = Schemas["VerdictOut"]["doubts"][number];

/** What was measured at one visit. */
export interface Measured {
  readings: Reading[];
  inlet_pressure_kpa?: Maybe<number>;
  water_temperature_c?: Maybe<number>;
  plugged_count?: Maybe<number>;
  inspected_count?: Maybe<number>;
  measured_by?: Maybe<string>;
  filter_inlet_kpa?: Maybe<number>;
  filter_outlet_kpa?: Maybe<number>;
  flush_water?: Maybe<string>;
}

export interface Verdict {
  urgency: "act" | "watch" | "ok";
  causes: Cause[];
  doubts: Doubt[];
  finding: Note;
  next_step: Note;
  remarks: Note[];
  next_visit_days: number;
}

export type Grade = "act" | "watch" | "suspected";

/** `size` is the share of the flow at stake, which ranks faults of one grade. */
export interface Fault {
  cause: Cause;
  grade: Grade;
  size: number;
  finding: Note;
  step: Note;
  doubts: Doubt[];
}

/** How much of a fault each doubt could account for, as a share of the flow. */
export type Reach = Partial<Record<Doubt, number>>;
