import { fractionsAlong } from "./positions";
import type { Place, PlanName } from "./types";

export const PLAN_NAMES: PlanName[] = ["keller_karmeli", "every_lateral", "deniculi", "free"];

const THIRDS = ["first", "1/3", "2/3", "last"];
const SEVENTHS = ["first", "1/7", "2/7", "3/7", "4/7", "5/7", "6/7", "last"];
const FULL_ENOUGH = 0.75;

const grid = (laterals: string[], emitters: string[]): Place[] =>
  laterals.flatMap((lateral) => emitters.map((emitter) => ({ lateral, emitter })));
const keyOf = (place: Place): string => `${place.lateral} ${place.emitter}`;

/** The places a plan measures, lateral by lateral. Only `every_lateral` uses `laterals`. */
export function planPlaces(plan: PlanName, laterals = 4): Place[] {
  if (plan === "free") return [];
  if (plan === "every_lateral") {
    const numbers = Array.from({ length: laterals }, (_, index) => String(index + 1));
    return grid(numbers, THIRDS);
  }
  return grid(THIRDS, plan === "deniculi" ? SEVENTHS : THIRDS);
}

/** The plan that the places follow, and those of its places that they lack. */
export function matchPlan(
  places: Place[],
  declared?: PlanName | null,
): { plan: PlanName; missing: Place[] } {
  if (declared === "free" || !places.length) return { plan: "free", missing: [] };
  const laterals = [...fractionsAlong(places.map((place) => place.lateral)).keys()];
  const emitters = [...fractionsAlong(places.map((place) => place.emitter)).keys()];
  const visited = new Set(places.map(keyOf));
  const lacking = (rows: string[], columns: string[]) =>
    grid(rows, columns).filter((place) => !visited.has(keyOf(place)));
  const grids: [PlanName, string[], string[]][] = [
    ["keller_karmeli", THIRDS, THIRDS],
    ["deniculi", THIRDS, SEVENTHS],
    ["every_lateral", laterals, THIRDS],
  ];
  grids.sort((a, b) => Number(b[0] === declared) - Number(a[0] === declared));
  for (const [plan, rows, columns] of grids) {
    const fits =
      laterals.every((name) => rows.includes(name)) &&
      emitters.every((name) => columns.includes(name));
    if (fits && (plan === declared || 2 * visited.size > rows.length * columns.length)) {
      return { plan, missing: lacking(rows, columns) };
    }
  }
  const nearlyFull = visited.size >= FULL_ENOUGH * laterals.length * emitters.length;
  return { plan: "free", missing: nearlyFull ? lacking(laterals, emitters) : [] };
}
