/** The catches of a draft, and what each key does to them. Every function is pure. */

import { type Reading, readingFlow } from "../../science";
import { median } from "../../science/numbers";
import type { Content, Draft, Method, Point, Setup } from "../store/types";

/** A catch from which the marks of a cylinder no longer matter. */
const ENOUGH_ML = 100;
const CATCH_STEP_S = 30;

/** The one number that is typed at each emitter. */
export const TYPED_FIELD = {
  volume: "volume_ml",
  fill: "duration_s",
  mass: "mass_g",
  flow: "flow_l_h",
} as const;

export function pointAt(draft: Draft, index = draft.cursor): Point {
  return draft.points[index] ?? { reading: {} };
}

export function withPoint(
  draft: Draft,
  change: (point: Point) => Point,
  index = draft.cursor,
): Draft {
  return {
    ...draft,
    points: draft.points.map((point, at) => (at === index ? change(point) : point)),
  };
}

export function isMeasured({ reading }: Point): boolean {
  return (reading.volume_ml ?? reading.mass_g ?? reading.flow_l_h) != null;
}

export function isDone(point: Point): boolean {
  return (isMeasured(point) && !point.redo) || Boolean(point.skipped);
}

export function isPlaced({ lateral, emitter }: Reading): boolean {
  return lateral != null || emitter != null;
}

export function samePlace(a: Reading, b: Reading): boolean {
  return (a.lateral ?? "") === (b.lateral ?? "") && (a.emitter ?? "") === (b.emitter ?? "");
}

/** The points at one place in one round of repeats: the emitters of one plant. */
export function plantMates(draft: Draft, index = draft.cursor): number[] {
  const here = pointAt(draft, index).reading;
  if (here.emitter == null) return [index];
  return draft.points.flatMap(({ reading }, at) =>
    samePlace(reading, here) && (reading.repeat ?? 1) === (here.repeat ?? 1) ? at : [],
  );
}

/** Leaves out the other person's half. */
export function progressOf({ points }: Draft): { done: number; total: number } {
  const ours = points.filter(({ theirs }) => !theirs);
  return { done: ours.filter(isDone).length, total: ours.length };
}

/** Null where nothing was measured, and for a reading that cannot be right. */
export function flowOf(reading: Reading, temperature_c?: number | null): number | null {
  try {
    return readingFlow(reading, temperature_c);
  } catch {
    return null;
  }
}

/** A catch keeps the method it was taken with, whatever the set-up says now. */
export function methodOf(point: Point, setup: Pick<Setup, "method">): Method {
  if (!isMeasured(point)) return setup.method;
  const { method, volume_ml, mass_g } = point.reading;
  if (method) return method;
  if (volume_ml != null) return "volume";
  return mass_g != null ? "mass" : "flow";
}

/** What was typed for this catch; a dry emitter is 0 by every method. */
export function amountOf(point: Point, setup: Setup): number | null {
  if (!isMeasured(point) || point.redo) return null;
  if (flowOf(point.reading) === 0) return 0;
  return point.reading[TYPED_FIELD[methodOf(point, setup)]] ?? null;
}

function withoutCatch({ lateral, emitter, repeat, pressure_kpa, tag }: Reading): Reading {
  return { lateral, emitter, repeat, pressure_kpa, tag };
}

export function cleared(point: Point): Point {
  return { reading: withoutCatch(point.reading) };
}

/** The reading that an amount makes. The catch's own time, cup and tare win over the set-up's. */
export function readingWith(point: Point, setup: Setup, amount: number): Reading {
  const own = point.reading;
  const method = methodOf(point, setup);
  const base = { ...withoutCatch(own), method };
  const duration_s = (!point.redo && own.duration_s) || setup.duration_s;
  switch (method) {
    case "volume":
      return { ...base, volume_ml: amount, duration_s };
    case "mass": {
      const tare_g = isMeasured(point) ? own.tare_g : (own.tare_g ?? setup.tare_g);
      return { ...base, mass_g: amount, tare_g, duration_s };
    }
    case "fill":
      if (amount === 0) return { ...base, volume_ml: 0 };
      return { ...base, volume_ml: own.volume_ml || setup.fill_ml, duration_s: amount };
    case "flow":
      return { ...base, flow_l_h: amount };
  }
}

/** Gives the catches already taken by the set-up's method its time, cup and tare. */
export function withSetupApplied(draft: Draft): Draft {
  const { setup } = draft;
  const points = draft.points.map((point) => {
    const amount = amountOf(point, setup);
    if (amount === null || methodOf(point, setup) !== setup.method) return point;
    return { reading: readingWith(cleared(point), setup, amount) };
  });
  return { ...draft, points };
}

/** How long the cups must run to hold enough for a coarse cylinder. Null if they do already. */
export function longerCatch_s({ points }: Draft): number | null {
  const rates = points.flatMap(({ reading: { volume_ml, duration_s, method } }) =>
    volume_ml && duration_s && method !== "fill" ? volume_ml / duration_s : [],
  );
  const seconds = CATCH_STEP_S * Math.ceil(ENOUGH_ML / median(rates) / CATCH_STEP_S);
  return points.some(({ reading }) => seconds > (reading.duration_s ?? Infinity)) ? seconds : null;
}

/** Back to the first emitter with a longer time. Each catch stands until it is typed again. */
export function withCatchesRedone(draft: Draft): Draft {
  const duration_s = longerCatch_s(draft) ?? draft.setup.duration_s;
  const points = draft.points.map((point) => ({ ...point, redo: Boolean(flowOf(point.reading)) }));
  const first = points.findIndex(({ redo }) => redo);
  return goTo({ ...draft, points, setup: { ...draft.setup, duration_s } }, first);
}

export function goTo(draft: Draft, cursor: number): Draft {
  return { ...draft, cursor, step: "measure", field: "amount", typed: null };
}

export function withExtraPoint(draft: Draft): Draft {
  return goTo({ ...draft, points: [...draft.points, { reading: {} }] }, draft.points.length);
}

export function isCorrection(draft: Draft): boolean {
  return draft.replaces !== null || draft.parentId !== null;
}

/** Free sampling goes on until the evaluator asks for the result. */
export function isOpenEnded(draft: Draft): boolean {
  return draft.setup.places === "free" && !isCorrection(draft);
}

/** On to the next emitter that lacks a reading, or to the result when none does. */
export function advanced(draft: Draft): Draft {
  const open = draft.points.flatMap((point, index) => (isDone(point) ? [] : [index]));
  const next = open.find((index) => index > draft.cursor) ?? open[0];
  if (next !== undefined) return goTo(draft, next);
  if (isOpenEnded(draft)) return withExtraPoint(draft);
  return { ...draft, step: "review", field: "amount", typed: null };
}

/** Another catch at each emitter of this place, marked so that each one's are averaged. */
export function withRepeat(draft: Draft): Draft {
  const [here, mates] = [pointAt(draft).reading, plantMates(draft)];
  const points = draft.points.map((point, index) =>
    mates.includes(index)
      ? { ...point, reading: { ...point.reading, repeat: here.repeat ?? 1 } }
      : point,
  );
  const marks = points.map(({ reading }) => (samePlace(reading, here) && reading.repeat) || 0);
  const reading = { lateral: here.lateral, emitter: here.emitter, repeat: Math.max(...marks) + 1 };
  const after = Math.max(...mates) + 1;
  points.splice(after, 0, ...mates.map(() => ({ reading })));
  return goTo({ ...draft, points }, after + mates.indexOf(draft.cursor));
}

/** What is uploaded. A planned place that was never reached goes as not measured, never as zero. */
export function draftContent(draft: Draft): Content {
  const wanted = draft.points.filter((point, index) => {
    const { pressure_kpa, repeat } = point.reading;
    if (isDone(point) || isMeasured(point) || pressure_kpa != null) return true;
    // Repeats are matched to a plant's emitters by their order, which a gap would upset.
    return isPlaced(point.reading) && ((repeat ?? 1) <= 1 || plantMates(draft, index).length > 1);
  });
  const readings = wanted.map(({ reading }): Reading => {
    return Object.fromEntries(Object.entries(reading).filter(([, value]) => value != null));
  });
  return { ...draft.content, readings };
}
