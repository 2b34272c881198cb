/** How a draft starts, where its emitters are, and what it becomes. */

import { newId } from "../../api/ids";
import { meteredHours } from "../../meters/phone/hours";
import { fractionsAlong, planPlaces, type Reading } from "../../science";
import { session } from "../../shell/session";
import { wrongClock } from "../store/clock";
import { isImplausible } from "../store/records";
import { bareBlock } from "../store/state";
import type { Block, Content, Draft, Item, Point, Setup, Visit } from "../store/types";
import { contentOf } from "../sync/protocol";
import { draftContent, flowOf, isDone, isMeasured, isPlaced, methodOf, samePlace } from "./points";

export const MOST_LATERALS = 250;
export const MOST_REPEATS = 5;
export const MOST_PER_PLANT = 8;
/** A date that is typed in has no seconds. */
const MINUTE_MS = 60_000;
/** A logger's export is not a plan that anyone would walk. */
const MOST_PLACES = 4 * MOST_LATERALS;

/** The emitters of a visit, without their repeats. Two unmarked readings at one place are two. */
function placesOf(visit: Content | null): Reading[] {
  const placed = (visit?.readings ?? []).filter(isPlaced).slice(0, MOST_PLACES * MOST_REPEATS);
  const firstMark = (reading: Reading) => placed.find((other) => samePlace(other, reading))?.repeat;
  return placed
    .filter((reading) => (reading.repeat ?? null) === (firstMark(reading) ?? null))
    .map(({ lateral, emitter, tag }) => ({ lateral, emitter, tag }));
}

export function canRepeatPlaces(visit: Content | null): boolean {
  const count = placesOf(visit).length;
  return count > 0 && count <= MOST_PLACES;
}

/** The commonest value, and of those the least: a cup is lifted late, never early. */
function planned(values: (number | null | undefined)[]): number | undefined {
  const counts = new Map<number, number>();
  for (const value of values) if (value) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || a[0] - b[0])[0]?.[0];
}

/** The last visit's way of measuring, or the usual one. */
function setupLike(visit: Content | null, block: Block): Setup {
  const readings = visit?.readings ?? [];
  const typical: Reading = readings.findLast((reading) => flowOf(reading)) ?? {};
  const method = methodOf({ reading: typical }, { method: "volume" });
  const alike = readings.filter((reading) => methodOf({ reading }, { method }) === method);
  const emitters = placesOf(visit);
  const atFirstPlace = emitters.filter((place) => samePlace(place, emitters[0] ?? {})).length;
  const plan = visit?.plan;
  let places: Setup["places"] = plan ?? "keller_karmeli";
  if (plan !== "keller_karmeli" && plan !== "deniculi" && canRepeatPlaces(visit)) places = "last";
  const repeats = Math.floor(readings.length / (emitters.length || Infinity));
  return {
    method,
    duration_s: (method !== "fill" && planned(alike.map((each) => each.duration_s))) || 60,
    fill_ml: (method === "fill" && planned(alike.map((each) => each.volume_ml))) || 100,
    tare_g: typical.tare_g ?? 0,
    pressures:
      2 * readings.filter((reading) => reading.pressure_kpa != null).length > readings.length,
    places,
    laterals: Math.min(block.lateral_count ?? 4, MOST_LATERALS),
    repeats: Math.max(1, Math.min(repeats, MOST_REPEATS)),
    perPlant: Math.max(1, Math.min(atFirstPlace, MOST_PER_PLANT)),
    zigzag:
      readings[0]?.emitter === "first" &&
      readings.at(-1)?.emitter === "first" &&
      readings.length > 4,
  };
}

function zigzagged(places: Reading[]): Reading[] {
  const laterals = [...new Set(places.map((place) => place.lateral))];
  return laterals.flatMap((lateral, index) => {
    const line = places.filter((place) => place.lateral === lateral);
    return index % 2 ? line.reverse() : line;
  });
}

function plannedPlaces({ setup, previous }: Draft): Reading[] {
  if (setup.places === "last") return placesOf(previous);
  const before = placesOf(previous);
  const places: Reading[] = planPlaces(setup.places, setup.laterals);
  return (setup.zigzag ? zigzagged(places) : places).flatMap((place) => {
    const tags = before.filter((each) => samePlace(each, place)).map(({ tag }) => tag);
    return Array.from({ length: setup.perPlant ?? 1 }, (_, nth) => ({ ...place, tag: tags[nth] }));
  });
}

/** The laterals that the other person takes. Two phones with one plan agree on them. */
function theirLaterals({ setup }: Draft, places: Reading[]): (string | null | undefined)[] {
  const laterals = [...fractionsAlong(places.flatMap(({ lateral }) => lateral ?? [])).keys()];
  const middle = Math.ceil(laterals.length / 2);
  if (!setup.half || laterals.length < 2) return [];
  return setup.half === "first" ? laterals.slice(middle) : laterals.slice(0, middle);
}

/** Lays out the set-up's plan. Catches already taken keep their place, or go at the end. */
export function replanned(draft: Draft): Draft {
  const { repeats, places } = draft.setup;
  const taken = draft.points.filter(
    (point) =>
      !point.theirs && (isDone(point) || isMeasured(point) || point.reading.pressure_kpa != null),
  );
  const wanted = plannedPlaces(draft);
  const theirs = theirLaterals(draft, wanted);
  const laidOut = wanted.flatMap((place) => {
    const count = place.emitter == null ? 1 : repeats;
    return Array.from({ length: count }, (_, nth): Point => {
      const found = taken.findIndex(
        ({ reading }) => samePlace(reading, place) && (reading.repeat ?? 1) === nth + 1,
      );
      const [point] = found < 0 ? [] : taken.splice(found, 1);
      const repeat = count > 1 ? nth + 1 : point?.reading.repeat;
      const left = !point && theirs.includes(place.lateral) && { skipped: true, theirs: true };
      return { ...point, ...left, reading: { ...place, ...point?.reading, repeat } };
    });
  });
  const points = [...laidOut, ...taken];
  if (!laidOut.length) points.push({ reading: {} });
  const plan = places === "last" ? draft.previous?.plan : places;
  const cursor = Math.max(
    0,
    points.findIndex((point) => !isDone(point)),
  );
  return { ...draft, points, cursor, typed: null, content: { ...draft.content, plan } };
}

type Basics = Pick<Draft, "farmId" | "block" | "previous">;

function blank({ farmId, block, previous }: Basics): Draft {
  return {
    id: newId(),
    farmId,
    evaluationId: newId(),
    stamp: newId(),
    replaces: null,
    parentId: null,
    block: bareBlock(block),
    previous,
    content: { block_id: block.id },
    setup: setupLike(previous, block),
    points: [],
    photoIds: [],
    step: "setup",
    cursor: 0,
    field: "amount",
    typed: null,
    author: session.peek()?.userName,
    clock: wrongClock(),
  };
}

export function newDraft(basics: Basics, measuredBy: string | undefined, now: Date): Draft {
  const draft = blank(basics);
  const visit = {
    measured_at: now.toISOString(),
    measured_by: measuredBy || null,
    hours: meteredHours(basics.block, basics.previous) ?? basics.previous?.hours,
  };
  return replanned({ ...draft, touchedAt: Date.now(), content: { ...draft.content, ...visit } });
}

interface Corrected
  extends Basics,
    Pick<Draft, "evaluationId" | "replaces" | "parentId" | "clock"> {
  content: Content;
  shared?: boolean | undefined;
}

export function correctionDraft(corrected: Corrected): Draft {
  const { evaluationId, replaces, parentId, block } = corrected;
  const { readings, ...content } = contentOf(corrected.content);
  const points = readings.map((reading): Point => {
    const kept_l_h = flowOf(reading, content.water_temperature_c) ?? undefined;
    const skipped = !isMeasured({ reading });
    const kept_kpa = reading.pressure_kpa ?? undefined;
    return { reading, kept_l_h, kept_kpa, skipped, theirs: skipped && corrected.shared };
  });
  const setup = setupLike(corrected.content, block);
  const keptInlet_kpa = content.inlet_pressure_kpa ?? undefined;
  const identity = { evaluationId, replaces, parentId, clock: corrected.clock, keptInlet_kpa };
  return { ...blank(corrected), ...identity, content, points, setup, step: "review" };
}

/** The visit to compare with, unless this evaluation has been dated before it. */
export function earlierVisit(
  previous: Visit | null | undefined,
  content: Pick<Content, "measured_at">,
): Visit | null {
  if (!previous) return null;
  const moment = Date.parse(content.measured_at ?? "");
  const backdated = !isImplausible(moment) && moment + MINUTE_MS < Date.parse(previous.dated_at);
  return backdated ? null : previous;
}

export const isShared = ({ points }: Draft): boolean => points.some(({ theirs }) => theirs);

export function finishedItems(draft: Draft): Item[] {
  const { farmId, evaluationId, replaces, parentId, block, previous } = draft;
  const common = { farmId, evaluationId, state: "queued", author: draft.author } as const;
  const own = { clock: draft.clock, shared: isShared(draft) };
  const content = draftContent(draft);
  return [
    {
      ...common,
      ...own,
      kind: "revision",
      id: newId(),
      replaces,
      parentId,
      block,
      previous,
      content,
    },
    ...draft.photoIds.map((id): Item => ({ ...common, kind: "photo", id })),
  ];
}
