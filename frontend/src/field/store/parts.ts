/** A visit that two people share. The server joins its parts; until it has, this phone does. */

import type { Reading } from "../../science";
import { trueMoment } from "./clock";
import { records } from "./records";
import type { Content, RevisionItem, Visit } from "./types";

/** As in `models/evaluations/parts.py`. */
const JOINED_WITHIN_MS = 4 * 3_600_000;

/** A draft with its readings, or a finished revision. */
export type Work = Pick<
  RevisionItem,
  | "evaluationId"
  | "block"
  | "content"
  | "previous"
  | "judged"
  | "clock"
  | "shared"
  | "joined"
  | "receipt"
>;

const placeOf = ({ lateral, emitter }: Reading) => `${lateral} ${emitter}`;
const hasCatch = (each: Reading) => (each.volume_ml ?? each.mass_g ?? each.flow_l_h) != null;
const measuredIn = ({ readings }: Content) => new Set(readings.filter(hasCatch).map(placeOf));

export const timeOf = ({ content, clock }: Work): number =>
  Date.parse(trueMoment(content.measured_at, clock) ?? "");

/** Whether two visits to a block are close in time, and each measured only what the other left. */
export function areParts(one: Work, other: Work): boolean {
  const near = Math.abs(timeOf(one) - timeOf(other)) <= JOINED_WITHIN_MS;
  if (!near || one.block.id !== other.block.id) return false;
  const [ours, theirs] = [measuredIn(one.content), measuredIn(other.content)];
  const planned = new Set(one.content.readings.map(placeOf));
  return [...theirs].every((place) => planned.has(place) && !ours.has(place));
}

/** Whether a visit that the server has is only the other half of this one. */
export function isOtherPart(work: Work, visit: Visit | null | undefined): boolean {
  if (!visit) return false;
  const content = { ...visit, measured_at: visit.dated_at };
  return visit.id === work.joined?.id || areParts(work, { ...work, content, clock: undefined });
}

function withGapsFilled(content: Content, other: Content): Content {
  const theirs = measuredIn(other);
  const total = (name: "plugged_count" | "inspected_count") =>
    other[name] == null ? content[name] : (content[name] ?? 0) + other[name];
  return {
    ...content,
    inlet_pressure_kpa: content.inlet_pressure_kpa ?? other.inlet_pressure_kpa,
    plugged_count: total("plugged_count"),
    inspected_count: total("inspected_count"),
    readings: [
      ...content.readings.filter((each) => !theirs.has(placeOf(each))),
      ...other.readings.filter((each) => theirs.has(placeOf(each))),
    ],
  };
}

/** The work at its true date, with every part of its visit that this phone has. */
export function asWhole(work: Work): Work {
  const { joined, receipt, evaluationId } = work;
  const measured_at = trueMoment(work.content.measured_at, work.clock);
  let whole: Work = { ...work, content: { ...work.content, measured_at }, clock: undefined };
  if (joined && joined.id === receipt?.joinedInto) {
    const content = { ...joined, measured_at };
    return { ...whole, content, evaluationId: joined.id, shared: false };
  }
  whole.joined = undefined;
  if (work.content.readings.every(hasCatch)) return whole;
  for (const { kind, id, shown } of records.value) {
    if (kind !== "evaluation" || id === evaluationId || !areParts(whole, shown)) continue;
    // The server has judged them apart, and may have had its reasons.
    if (work.judged && shown.judged && !receipt?.joinedInto) continue;
    const content = withGapsFilled(whole.content, shown.content);
    whole = {
      ...whole,
      content,
      judged: undefined,
      shared: false,
      joined: { ...content, id, dated_at: "" },
    };
  }
  return whole;
}
