/** As `evaluation/clogging/diagnose/noted.py`. */

import { fault, say, WATCH } from "./decide";
import L from "./limits.json";
import type { Observed } from "./observe";
import type { Fault } from "./types";

export function withFieldNotes({ visit, yardstick }: Observed, faults: Fault[]): Fault[] {
  const deposit = visit.flush_water === "clear" ? null : visit.flush_water;
  const loss = (visit.filter_inlet_kpa ?? Number.NaN) - (visit.filter_outlet_kpa ?? Number.NaN);
  const figures = { loss_kpa: Math.max(loss, 0) };
  const clean_kpa = yardstick.clean_filter_kpa ?? loss;
  const overLimit = loss > L.DIRTY_LOSS_KPA;
  const dirty = overLimit || loss - clean_kpa >= L.DIRTY_RISE_KPA;
  const starved = faults.some(({ cause, grade }) => cause === "low_pressure" && grade === "act");
  const finding = overLimit
    ? say("filter_dirty", { ...figures, limit_kpa: L.DIRTY_LOSS_KPA })
    : say("filter_risen", { ...figures, clean_kpa });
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
