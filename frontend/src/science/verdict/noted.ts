/** As `evaluation/clogging/diagnose/noted.py`, but with no earlier loss to compare a filter with. */

import { fault, say, WATCH } from "./decide";
import L from "./limits.json";
import type { Fault, Measured } from "./types";

export function withFieldNotes(visit: Measured, faults: Fault[]): Fault[] {
  const deposit = visit.flush_water === "clear" ? null : visit.flush_water;
  const loss = (visit.filter_inlet_kpa ?? Number.NaN) - (visit.filter_outlet_kpa ?? Number.NaN);
  const figures = { loss_kpa: Math.max(loss, 0) };
  const dirty = loss > L.DIRTY_LOSS_KPA;
  const starved = faults.some(({ cause, grade }) => cause === "low_pressure" && grade === "act");
  const finding = say("filter_dirty", { ...figures, limit_kpa: L.DIRTY_LOSS_KPA });
  return [...faults, ...fault("low_pressure", dirty && !starved && WATCH, 0, finding)].map(
    (each) => {
      if (deposit && L.DEPOSIT_CAUSES.includes(each.cause))
        return { ...each, step: say(`step_${deposit}`) };
      if (each.cause === "low_pressure" && loss >= -L.GAUGES_DIFFER_KPA)
        return { ...each, step: say(dirty ? "step_filter_dirty" : "step_filter_clean", figures) };
      return each;
    },
  );
}
