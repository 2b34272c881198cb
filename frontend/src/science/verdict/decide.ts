/** From faults to one verdict, as in `evaluation/verdict/decision.py`. */

import type { Note } from "../types";
import L from "./limits.json";
import type { Cause, Doubt, Fault, Grade, Reach, Verdict } from "./types";

const GRADES: Grade[] = ["act", "watch", "suspected"];

export type Graded = Pick<Fault, "grade" | "doubts">;
export const ACT: Graded = { grade: "act", doubts: [] };
export const WATCH: Graded = { grade: "watch", doubts: [] };

export function say(name: string, params: Note["params"] = {}): Note {
  return { code: `clogging.${name}`, params };
}

const aboutDoubt = (kind: string, doubt: Doubt): Note => ({
  code: `verdict.${kind}_${doubt}`,
  params: {},
});

/** The fault, unless it was too small to be graded. Its step is the cause's own by default. */
export function fault(
  cause: Cause,
  graded: Graded | null | false,
  size: number,
  finding: Note,
  step: string = cause,
): Fault[] {
  return graded ? [{ cause, ...graded, size, finding, step: say(`step_${step}`) }] : [];
}

/** A doubt that keeps a block from being called sound, whatever its readings show. */
export function loneDoubt(doubt: Doubt, size = 1): Fault {
  const [finding, step] = [aboutDoubt("doubt", doubt), aboutDoubt("settle", doubt)];
  return { cause: "none", grade: "suspected", size, finding, step, doubts: [doubt] };
}

export function namedDoubts(size: number, reach: Reach): Doubt[] {
  return Object.entries(reach)
    .filter(([, far]) => size > 0 && far >= L.NAMED_FROM * size)
    .sort((a, b) => b[1] - a[1])
    .map(([doubt]) => doubt as Doubt);
}

/** Grades what is left of a fault once its doubts have had their due. Null if it is too small. */
export function weigh(
  size: number,
  limits: readonly (number | null)[],
  reach: Reach,
): Graded | null {
  const [watchFrom, actFrom] = [limits[0] ?? 0, limits[1] ?? Infinity];
  if (!(size >= watchFrom)) return null;
  const left = size - Math.hypot(...Object.values(reach));
  const grade = left >= actFrom ? "act" : left >= watchFrom ? "watch" : "suspected";
  const mattered = grade === "suspected" || (grade === "watch" && size >= actFrom);
  return { grade, doubts: mattered ? namedDoubts(size, reach) : [] };
}

export function ranked(faults: Fault[]): Fault[] {
  const gravity = ({ grade }: Fault) => GRADES.indexOf(grade);
  return [...faults].sort((a, b) => gravity(a) - gravity(b) || b.size - a.size);
}

export function decide(
  faults: Fault[],
  [finding, next_step]: [Note, Note],
  steady: boolean,
): Verdict {
  const [lead, ...lesser] = ranked(faults);
  if (!lead) {
    const next_visit_days = steady ? L.ROUTINE_IN_DAYS : L.FOLLOW_IN_DAYS;
    return {
      urgency: "ok",
      causes: [],
      doubts: [],
      finding,
      next_step,
      remarks: [],
      next_visit_days,
    };
  }
  const acting = lead.grade === "act";
  // Mere hints would only distract from work that must be done anyway.
  const others = lesser.filter((f) => !acting || f.grade !== "suspected" || f.cause === "none");
  const found = [lead, ...others];
  const doubts = [...new Set(found.flatMap((each) => each.doubts))];
  const causes = [...new Set(found.flatMap((f) => (f.grade === "suspected" ? [] : f.cause)))];
  const named = causes.filter((cause) => cause !== "undetermined");
  const isNews = (each: Fault) =>
    each.cause === "undetermined" || found.find(({ cause }) => cause === each.cause) === each;
  const said = [
    ...others.filter(isNews).map((each) => each.finding),
    ...doubts.map((doubt) => aboutDoubt("doubt", doubt)),
  ];
  const remarks = new Map(said.map((note) => [note.code, note]));
  remarks.delete(lead.finding.code);
  const hinted = lead.doubts.length || found.some(({ grade }) => grade === "suspected");
  const watchedFor = hinted ? L.CONFIRM_IN_DAYS : L.FOLLOW_IN_DAYS;
  return {
    urgency: acting ? "act" : "watch",
    causes: named.length ? named : causes,
    doubts,
    finding: lead.finding,
    next_step: !acting && lead.doubts[0] ? aboutDoubt("settle", lead.doubts[0]) : lead.step,
    remarks: [...remarks.values()],
    next_visit_days: acting ? L.CHECK_THE_WORK_IN_DAYS : watchedFor,
  };
}
