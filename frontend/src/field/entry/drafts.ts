/** How a draft starts, where its emitters are, and what it becomes. */

import { newId } from "../../api/ids";
import { planPlaces, type Reading } from "../../science";
import { bareBlock, isImplausible } from "../store/records";
import type { Block, Content, Draft, Item, Point, Setup, Visit } from "../store/types";
import { contentOf } from "../sync/protocol";
import { draftContent, flowOf, isDone, isMeasured, isPlaced, methodOf, samePlace } from "./points";

export const MOST_LATERALS = 250;
export const MOST_REPEATS = 5;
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
    .map(({ lateral, emitter }) => ({ lateral, emitter }));
}

export function canRepeatPlaces(visit: Content | null): boolean {
  const count = placesOf(visit).length;
  return count > 0 && count <= MOST_PLACES;
}

/** The last visit's way of measuring, or the usual one. */
function setupLike(visit: Content | null, block: Block): Setup {
  const readings = visit?.readings ?? [];
  const typical: Reading = readings.findLast((reading) => flowOf(reading)) ?? {};
  const method = methodOf({ reading: typical }, { method: "volume" });
  const plan = visit?.plan;
  let places: Setup["places"] = plan ?? "keller_karmeli";
  if (plan !== "keller_karmeli" && plan !== "deniculi" && canRepeatPlaces(visit)) places = "last";
  const repeats = Math.floor(readings.length / (placesOf(visit).length || Infinity));
  return {
    method,
    duration_s: (method !== "fill" && typical.duration_s) || 60,
    fill_ml: (method === "fill" && typical.volume_ml) || 100,
    tare_g: typical.tare_g ?? 0,
    pressures:
      2 * readings.filter((reading) => reading.pressure_kpa != null).length > readings.length,
    places,
    laterals: Math.min(block.lateral_count ?? 4, MOST_LATERALS),
    repeats: Math.max(1, Math.min(repeats, MOST_REPEATS)),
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
  const places: Reading[] = planPlaces(setup.places, setup.laterals);
  return setup.zigzag ? zigzagged(places) : places;
}

/** Lays out the set-up's plan. Catches already taken keep their place, or go at the end. */
export function replanned(draft: Draft): Draft {
  const { repeats, places } = draft.setup;
  const taken = draft.points.filter(
    (point) => isDone(point) || isMeasured(point) || point.reading.pressure_kpa != null,
  );
  const planned = plannedPlaces(draft).flatMap((place) => {
    const count = place.emitter == null ? 1 : repeats;
    return Array.from({ length: count }, (_, nth): Point => {
      const found = taken.findIndex(
        ({ reading }) => samePlace(reading, place) && (reading.repeat ?? 1) === nth + 1,
      );
      const [point] = found < 0 ? [] : taken.splice(found, 1);
      const repeat = count > 1 ? nth + 1 : point?.reading.repeat;
      return { ...point, reading: { ...place, ...point?.reading, repeat } };
    });
  });
  const points = [...planned, ...taken];
  if (!planned.length) points.push({ reading: {} });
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
  };
}

export function newDraft(basics: Basics, measuredBy: string | undefined, now: Date): Draft {
  const draft = blank(basics);
  const visit = {
    measured_at: now.toISOString(),
    measured_by: measuredBy || null,
    hours: basics.previous?.hours,
  };
  return replanned({ ...draft, content: { ...draft.content, ...visit } });
}

interface Corrected extends Basics, Pick<Draft, "evaluationId" | "replaces" | "parentId"> {
  content: Content;
}

export function correctionDraft(corrected: Corrected): Draft {
  const { evaluationId, replaces, parentId, block } = corrected;
  const { readings, ...content } = contentOf(corrected.content);
  const points = readings.map((reading): Point => {
    const kept_l_h = flowOf(reading, content.water_temperature_c) ?? undefined;
    return { reading, kept_l_h, skipped: !isMeasured({ reading }) };
  });
  const setup = setupLike(corrected.content, block);
  const identity = { evaluationId, replaces, parentId };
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

export function finishedItems(draft: Draft): Item[] {
  const { farmId, evaluationId, replaces, parentId, block, previous } = draft;
  const common = { farmId, evaluationId, state: "queued" } as const;
  const content = draftContent(draft);
  return [
    { ...common, kind: "revision", id: newId(), replaces, parentId, block, previous, content },
    ...draft.photoIds.map((id): Item => ({ ...common, kind: "photo", id })),
  ];
}
