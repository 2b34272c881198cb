/** The verdict on a visit: the server's once it has come, and until then the phone's own. */

import { timeZone } from "../../i18n";
import { dayIn } from "../../i18n/days";
import { ReadingError } from "../../science";
import {
  baselineOf,
  type Comparison,
  compare,
  type Measured,
  plainYardstick,
} from "../../science/verdict";
import { currentBlock, isUnsent, records } from "./records";
import type { Block, Content, Judged, RevisionItem, Visit } from "./types";

/** A draft with its readings, or a finished revision. */
export type Work = Pick<RevisionItem, "evaluationId" | "block" | "previous" | "judged"> & {
  content: Content;
};

export interface Judgement extends Judged, Pick<Comparison, "shares_pct" | "weak_laterals"> {
  provisional: boolean;
  /** When the visit that it was compared with was made. */
  baselineDate: string | null;
}

const timeOf = (moment: string | null | undefined) => Date.parse(moment ?? "");

/** The block's records on this phone that came before the visit, oldest first. */
function earlierHere({ block, content, evaluationId }: Work) {
  const [visits, replacements]: [Visit[], number[]] = [[], []];
  const isEarlier = (moment: string) => !(timeOf(moment) > timeOf(content.measured_at));
  for (const record of records.value) {
    if (record.shown.block.id !== block.id || record.id === evaluationId) continue;
    if (record.kind === "treatment") {
      const { kind, performed_at } = record.shown.content;
      const unheard = isUnsent(record) || currentBlock(block).updating;
      if (kind === "replacement" && unheard && isEarlier(performed_at)) {
        replacements.push(timeOf(performed_at));
      }
    } else if (record.shown.content.measured_at && !record.shown.receipt?.removed) {
      const dated_at = record.shown.content.measured_at;
      const unheard =
        isUnsent(record) || !currentBlock(block).yardstick || currentBlock(block).updating;
      if (unheard && isEarlier(dated_at))
        visits.push({ ...record.shown.content, id: record.id, dated_at });
    }
  }
  const replacedAt = Math.max(...replacements);
  const since = visits.filter(({ dated_at }) => timeOf(dated_at) >= replacedAt);
  since.sort((a, b) => timeOf(a.dated_at) - timeOf(b.dated_at));
  return { first: since[0], replaced: replacements.length > 0 };
}

function yardstickOf(block: Block) {
  const { compensating, emitters_per_lateral, nominal_flow_l_h } = block;
  return (
    block.yardstick ?? plainYardstick({ compensating, emitters_per_lateral, nominal_flow_l_h })
  );
}

function compared(work: Work): Judgement {
  const { content, evaluationId, previous } = work;
  const block = currentBlock(work.block);
  const yardstick = yardstickOf(block);
  const { baseline } = yardstick;
  const here = earlierHere(work);
  const day = dayIn(timeZone.value, new Date(timeOf(content.measured_at) || Date.now()));
  const prepared =
    baseline && !here.replaced && baseline.key !== evaluationId && !(day < (baseline.date ?? ""));
  // The block has a past that this phone was not told about, so it cannot be called sound.
  const blind = !block.yardstick && previous && !here.replaced && (block.last_visit || !here.first);
  const own = here.first ?? (blind ? previous : null);
  const first: Measured | null = prepared ? baselineOf(yardstick) : own;
  // The limits were prepared for the next visit, and not for one that they already take in.
  const isNext =
    block.last_visit?.id !== evaluationId &&
    !(timeOf(content.measured_at) < timeOf(block.last_visit?.dated_at));
  const course = prepared && isNext ? yardstick.course : null;
  const { verdict, ...found } = compare(content, { ...yardstick, course }, first);
  const unknown = { urgency: "unknown", finding: { code: "field.not_compared" } } as const;
  return {
    ...found,
    verdict: blind && verdict.urgency === "ok" ? { ...unknown, causes: [], doubts: [] } : verdict,
    provisional: true,
    baselineDate: (prepared ? baseline.date : own?.dated_at) ?? null,
  };
}

/** Null for readings that cannot be right, which only a refused record has. */
export function judgementOf(work: Work): Judgement | null {
  try {
    const own = compared(work);
    return work.judged ? { ...own, ...work.judged, provisional: false } : own;
  } catch (error) {
    if (error instanceof ReadingError) return null;
    throw error;
  }
}
