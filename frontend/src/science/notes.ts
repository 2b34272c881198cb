/** The finding, remarks and warnings. Their wording is in `evaluation/messages/field.json`. */

import { advisedCatches, MIN_EMITTERS, wilsonLimit, Z_95 } from "./intervals";
import type { Emitter } from "./readings";
import { rounded } from "./rounding";
import { type Fence, repeatsDisagree } from "./suspects";
import type { Conditions, Interval, Note, Place, Result } from "./types";
import type { WholeBlock } from "./wholeBlock";

type Figures = Omit<Result, "finding" | "remarks" | "warnings">;

const MAX_NAMED = 8;

const note = (key: string, params: Note["params"] = {}): Note => ({ code: `field.${key}`, params });
const classKey = (name: string): string => `field.class_${name}`;

export function finding(figures: Figures, block: WholeBlock): Note {
  const { n, plugged, cud_pct, block_cud_pct, classes } = figures;
  if (n === 0) return note("no_readings");
  if (plugged === n) return note("no_flow", { n });
  if (cud_pct === null || block_cud_pct === null || !classes.block_cud) return note("one_emitter");
  const params = { class_key: classKey(classes.block_cud), cud_pct: rounded(cud_pct) };
  if (block.seen > n && (block.plugged || classes.block_cud !== classes.cud)) {
    const counts = { plugged: block.plugged, seen: block.seen };
    return note("finding_block", { ...params, ...counts, block_cud_pct: rounded(block_cud_pct) });
  }
  return plugged ? note("finding_plugged", { ...params, plugged, n }) : note("finding", params);
}

function unsettled(span: Interval): Note {
  const ends = { low_key: classKey(span.low_class), high_key: classKey(span.high_class) };
  const count = span.walk_by_emitters;
  if (count) return note("needs_walk_by", { ...ends, count });
  const more = advisedCatches(span);
  return more === null ? note("on_boundary", ends) : note("unsettled", { ...ends, more });
}

export function remarks(figures: Figures, block: WholeBlock, conditions: Conditions): Note[] {
  const span = figures.intervals.cud;
  const notes = span && span.more_emitters !== 0 ? [unsettled(span)] : [];
  const { walk_by_plugged: plugged, walk_by_inspected: inspected } = conditions;
  if (plugged != null && inspected && plugged <= inspected) {
    notes.push(walkBy(plugged, inspected));
    if (block.seen === figures.n && figures.cud_pct !== null) notes.push(note("walk_by_set_aside"));
  }
  const given: Note["params"] = {};
  if (conditions.required_l) given.required_l = conditions.required_l;
  if (conditions.run_time_h) given.run_time_h = conditions.run_time_h;
  return [...notes, note(`basis_${figures.basis}`, given)];
}

/** With Wilson's 95 % interval. */
function walkBy(plugged: number, inspected: number): Note {
  return note("walk_by", {
    plugged,
    inspected,
    share_pct: rounded((100 * plugged) / inspected),
    low_pct: rounded(100 * wilsonLimit(plugged, inspected, -Z_95)),
    high_pct: rounded(100 * wilsonLimit(plugged, inspected, Z_95)),
  });
}

export function warnings(
  figures: Figures,
  emitters: Emitter[],
  limits: Fence,
  missing: Place[],
): Note[] {
  const where = (test: (emitter: Emitter) => boolean) => emitters.filter(test);
  const suspects = where(({ flow }) => flow !== null && limits.excludes(flow));
  const disagreeing = where(({ flows }) => repeatsDisagree(flows));
  const plugged = where(({ flow }) => flow === 0 && figures.plugged < figures.n);
  const unmeasured = where(({ flow }) => flow === null && figures.n > 0);
  const loose = emitters.some(({ first }) => first.repeat != null && first.emitter == null);
  return [
    ...undefinedFigures(figures),
    ...named("suspect", suspects, (emitter) => ({
      ...placeParams(emitter),
      flow_l_h: emitter.flow,
      typical_l_h: limits.typical,
    })),
    ...named("repeats_differ", disagreeing, (emitter) => ({
      ...placeParams(emitter),
      low_l_h: Math.min(...emitter.flows),
      high_l_h: Math.max(...emitter.flows),
    })),
    ...named("plugged", plugged, placeParams),
    ...named("not_measured", unmeasured, placeParams),
    ...(loose ? [note("repeats_unplaced")] : []),
    ...named("missing", missing, (place) => ({ ...place })),
  ];
}

function undefinedFigures({ n, plugged, cud_pct }: Figures): Note[] {
  if (n === 0) return [note("undefined_no_readings")];
  if (plugged === n) return [note("undefined_no_flow")];
  if (cud_pct === null) return [note("undefined_one_emitter")];
  const few = n < MIN_EMITTERS ? [note("few_emitters", { n, least: MIN_EMITTERS })] : [];
  return cud_pct === 0 ? [...few, note("dry_quarter")] : few;
}

/** Names the first few of a kind, and counts the rest. */
function named<T>(kind: string, items: T[], describe: (item: T) => Note["params"]): Note[] {
  const notes = items.slice(0, MAX_NAMED).map((item) => note(kind, describe(item)));
  const count = items.length - MAX_NAMED;
  return count > 0 ? [...notes, note(`${kind}_more`, { count })] : notes;
}

function placeParams({ first, number }: Emitter): Note["params"] {
  const { lateral = null, emitter = null } = first;
  let place = "reading";
  if (emitter !== null) place = lateral === null ? "emitter" : "both";
  return { place_key: `field.place_${place}`, lateral, emitter, reading: number };
}
