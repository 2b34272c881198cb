/** What is worth a second look while the evaluator is still at the emitter. These only ask. */

import { isSuspect, type Reading } from "../../science";
import { median } from "../../science/numbers";
import { isOtherUnit, isStrayGauge } from "../../science/verdict";
import { trueMoment } from "../store/clock";
import type { Draft, Visit } from "../store/types";
import { earlierVisit } from "./drafts";
import { flowOf, isCorrection, isPlaced, plantMates, pointAt, samePlace } from "./points";

const CHANGE_WORTH_ASKING = 0.3;
const NOMINAL_RATIO = 2;
/** Between the first two catches, of which neither can be told to be the wrong one. */
const PAIR_RATIO = 3;
/** What drippers are made in, with a margin. */
const DRIPPER_L_H = [0.3, 17] as const;
/** A digit too many or too few, and a reading in bar, metres or psi taken for kPa or for bar. */
const PRESSURE_SLIPS = [10, 0.1, 100, 0.01, 9.807, 6.895, 0.06895];
const USUAL_KPA = 120;
const HALF_A_DAY_MS = 43_200_000;

export interface Doubt {
  against:
    | "neighbours"
    | "lastVisit"
    | "nominal"
    | "drippers"
    | "earlier"
    | "pressure"
    | "pressureAlone";
  /** The reading to mend, which is the present one unless it is `earlier`. */
  index: number;
  flow_l_h?: number;
  expected_l_h?: number;
  typed_kpa?: number;
  usual_kpa?: number | null;
}

const isApart = (one: number, other: number, ratio: number) =>
  Math.max(one / other, other / one) > ratio;

function visitBefore({ previous, content, clock }: Draft): Visit | null {
  return earlierVisit(previous, { measured_at: trueMoment(content.measured_at, clock) });
}

/** The same emitter's reading at the last visit. */
export function lastTime(draft: Draft, index: number): Reading | undefined {
  const here = pointAt(draft, index).reading;
  const there = visitBefore(draft)?.readings.filter(
    (each) => isPlaced(each) && samePlace(each, here),
  );
  const firstRound = there?.filter(({ repeat }) => repeat === there[0]?.repeat);
  return firstRound?.[plantMates(draft, index).indexOf(index)];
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

/** The reason to look at the present catch again, if there is one. */
export function doubtAbout(draft: Draft): Doubt | null {
  const { cursor: index, content, block } = draft;
  const flowAt = (at: number) =>
    flowOf(pointAt(draft, at).reading, content.water_temperature_c) ?? 0;
  const flow_l_h = flowAt(index);
  if (!flow_l_h || flow_l_h === pointAt(draft).kept_l_h) return null;
  if (isKeptOnThisLateral(draft, flow_l_h)) return null;
  const others = draft.points.flatMap((_, at) => (at !== index && flowAt(at) ? at : []));
  const doubt = (against: Doubt["against"], expected_l_h?: number) => {
    return { against, index, flow_l_h, expected_l_h };
  };

  const { suspect, typical_l_h } = isSuspect(flow_l_h, others.map(flowAt));
  if (suspect) return doubt("neighbours", typical_l_h);

  const flowBefore = (at: number) =>
    flowOf(lastTime(draft, at) ?? {}, draft.previous?.water_temperature_c);
  const before = flowBefore(index);
  if (before) {
    // When the whole block has moved, as with a weak pump, asking once is enough.
    const shifts = others.map((at) => flowAt(at) / (flowBefore(at) ?? 0)).filter(Number.isFinite);
    const isFarFrom = (shift: number) =>
      Math.abs(flow_l_h / before / shift - 1) > CHANGE_WORTH_ASKING;
    return isFarFrom(1) && isFarFrom(median(shifts) || 1) ? doubt("lastVisit", before) : null;
  }

  // The first catches of a first visit are where a wrong time, unit or digit shows.
  const [first, second] = others;
  if (first !== undefined) {
    const { kept_l_h } = pointAt(draft, first);
    const odd = second === undefined && !kept_l_h && isApart(flow_l_h, flowAt(first), PAIR_RATIO);
    return odd ? { ...doubt("earlier", flowAt(first)), index: first } : null;
  }
  const nominal = block.nominal_flow_l_h;
  if (nominal) return isApart(flow_l_h, nominal, NOMINAL_RATIO) ? doubt("nominal", nominal) : null;
  return flow_l_h < DRIPPER_L_H[0] || flow_l_h > DRIPPER_L_H[1] ? doubt("drippers") : null;
}

const isOdd = (kpa: number, usual_kpa: number | null) =>
  usual_kpa ? isStrayGauge(kpa, usual_kpa) : isOtherUnit(kpa);

const gaugesOf = (readings: Reading[]) =>
  readings.flatMap(({ pressure_kpa }) => pressure_kpa || []);

/** What the block's pressure was before today, or is meant to be. */
function usualPressure({ previous, block }: Draft): number | null {
  const known = [
    previous?.inlet_pressure_kpa,
    median(gaugesOf(previous?.readings ?? [])),
    block.inlet_pressure_kpa,
  ];
  return known.find((kpa) => kpa && !isOtherUnit(kpa)) ?? null;
}

/** A gauge far from the others of this visit, from its inlet, or from the last visit's. */
export function doubtAboutPressure(draft: Draft): Doubt | null {
  const { reading, kept_kpa } = pointAt(draft);
  const typed_kpa = reading.pressure_kpa ?? 0;
  const others = draft.points.flatMap((point) => (point.reading === reading ? [] : point.reading));
  const usual_kpa =
    median(gaugesOf(others)) || draft.content.inlet_pressure_kpa || usualPressure(draft);
  if (typed_kpa === kept_kpa || !isOdd(typed_kpa, usual_kpa)) return null;
  return {
    against: usual_kpa ? "pressure" : "pressureAlone",
    index: draft.cursor,
    typed_kpa,
    usual_kpa,
  };
}

/** `meant_kpa` is the pressure without the likeliest slip, if one would explain it. */
export function doubtAboutInlet(
  draft: Draft,
): { typed_kpa: number; usual_kpa: number | null; meant_kpa: number | undefined } | null {
  const [typed_kpa, usual_kpa] = [draft.content.inlet_pressure_kpa ?? 0, usualPressure(draft)];
  if (typed_kpa === draft.keptInlet_kpa || !isOdd(typed_kpa, usual_kpa)) return null;
  const meant_kpa = PRESSURE_SLIPS.map((factor) =>
    Number((typed_kpa * factor).toPrecision(4)),
  ).find(
    (kpa) =>
      !isApart(kpa, usual_kpa ?? USUAL_KPA, usual_kpa ? 1 + CHANGE_WORTH_ASKING : PAIR_RATIO),
  );
  return { typed_kpa, usual_kpa, meant_kpa };
}

/** Hours that ran backwards, or the proposed ones left as they were although time has passed. */
export function doubtAboutHours(draft: Draft): "backwards" | "unchanged" | null {
  const { hours, measured_at } = draft.content;
  if (hours == null || draft.previous?.hours == null) return null;
  if (visitBefore(draft) && hours < draft.previous.hours) return "backwards";
  const apart_ms = Math.abs(Date.parse(measured_at ?? "") - Date.parse(draft.previous.dated_at));
  const stale = hours === draft.previous.hours && apart_ms > HALF_A_DAY_MS;
  return stale && !isCorrection(draft) ? "unchanged" : null;
}
