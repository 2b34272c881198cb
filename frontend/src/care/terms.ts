/** The shapes and names that the office's pages and the phone's share. */

import type { Schemas } from "../api";
import { message } from "../i18n";

export type Plan = Schemas["PlanOut"];
export type Remedy = Schemas["RemedyOut"];
export type WorkCard = Schemas["CardOut"];
export type Task = Schemas["TaskOut"];

export const REMEDIES: readonly Remedy["kind"][] = ["filter", "flush", "chlorine", "acid"];

export function taskName(kind: Task["kind"]): string {
  return message(kind === "check" ? "care.task_check" : `care.remedy_${kind}`);
}

/** Care of a block that needs work is a treatment, and is owed a check visit. */
export function isPreventive({ urgency }: Pick<WorkCard, "urgency">): boolean {
  return urgency !== "act" && urgency !== "watch";
}

/** What a record of the remedy starts from. The residual is always left to be measured. */
export function asPlanned({ kind, dose }: Pick<Remedy, "kind"> & Partial<Remedy>) {
  return {
    kind,
    product: dose?.product,
    dose_mg_l: dose?.dose_mg_l,
    acid_ml_per_litre: dose?.acid_ml_per_litre,
    duration_min: dose?.injection.minutes,
  };
}
