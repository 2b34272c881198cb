/** What is worth a second look while the evaluator is still at the emitter. These only ask. */

import { isSuspect } from "../../science";
import { median } from "../../science/numbers";
import type { Draft } from "../store/types";
import { earlierVisit } from "./drafts";
import { flowOf, isCorrection, isPlaced, pointAt, samePlace } from "./points";

const CHANGE_WORTH_ASKING = 0.3;
const NOMINAL_RATIO = 2;
const HALF_A_DAY_MS = 43_200_000;

export interface Doubt {
  against: "neighbours" | "lastVisit" | "nominal";
  flow_l_h: number;
  expected_l_h: number;
}

/** One weak lateral is asked about once, and not at each of its emitters. */
function isKeptOnThisLateral(draft: Draft, flow_l_h: number): boolean {
  const { lateral } = pointAt(draft).reading;
  return draft.points.some(
    ({ reading, kept_l_h = Number.NaN }, index) =>
      index !== draft.cursor &&
      lateral != null &&
      reading.lateral === lateral &&
      Math.abs(flow_l_h / kept_l_h - 1) < CHANGE_WORTH_ASKING &&
      !isCorrection(draft),
  );
}

/** The reason to measure the present emitter again, if there is one. */
export function doubtAbout(draft: Draft): Doubt | null {
  const point = pointAt(draft);
  const flowAt = (index: number) =>
    flowOf(pointAt(draft, index).reading, draft.content.water_temperature_c);
  const flow_l_h = flowAt(draft.cursor);
  if (!flow_l_h || flow_l_h === point.kept_l_h) return null;
  if (isKeptOnThisLateral(draft, flow_l_h)) return null;
  const others = draft.points.flatMap((_, index) =>
    index !== draft.cursor && flowAt(index) ? index : [],
  );

  const { suspect, typical_l_h } = isSuspect(
    flow_l_h,
    others.map((index) => flowAt(index) ?? 0),
  );
  if (suspect) return { against: "neighbours", flow_l_h, expected_l_h: typical_l_h };

  const visit = earlierVisit(draft.previous, draft.content);
  const flowBefore = (index: number) => {
    const here = pointAt(draft, index).reading;
    const then = isPlaced(here) && visit?.readings.find((reading) => samePlace(reading, here));
    return then ? flowOf(then, visit?.water_temperature_c) : null;
  };
  const before = flowBefore(draft.cursor);
  if (before) {
    // When the whole block has moved, as with a weak pump, asking once is enough.
    const shifts = others.flatMap((index) => {
      const then = flowBefore(index);
      return then ? (flowAt(index) ?? 0) / then : [];
    });
    const isFarFrom = (shift: number) =>
      Math.abs(flow_l_h / before / shift - 1) > CHANGE_WORTH_ASKING;
    const far = isFarFrom(1) && isFarFrom(median(shifts) || 1);
    return far ? { against: "lastVisit", flow_l_h, expected_l_h: before } : null;
  }

  // The first catch of a first visit is where a wrong time or unit shows.
  const nominal = draft.block.nominal_flow_l_h;
  if (
    nominal &&
    !others.length &&
    Math.max(flow_l_h / nominal, nominal / flow_l_h) > NOMINAL_RATIO
  ) {
    return { against: "nominal", flow_l_h, expected_l_h: nominal };
  }
  return null;
}

/** Hours that ran backwards, or the proposed ones left as they were although time has passed. */
export function doubtAboutHours(draft: Draft): "backwards" | "unchanged" | null {
  const visit = earlierVisit(draft.previous, draft.content);
  const { hours, measured_at } = draft.content;
  if (hours == null || draft.previous?.hours == null) return null;
  if (visit && hours < draft.previous.hours) return "backwards";
  const apart_ms = Math.abs(Date.parse(measured_at ?? "") - Date.parse(draft.previous.dated_at));
  const stale = hours === draft.previous.hours && apart_ms > HALF_A_DAY_MS;
  return stale && !isCorrection(draft) ? "unchanged" : null;
}
