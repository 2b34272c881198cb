/** The verdict on a visit: the server's once it has come, and until then the phone's own. */

import { timeZone } from "../../i18n";
import { dayIn } from "../../i18n/days";
import { ReadingError } from "../../science";
import { baselineOf, type Comparison, compare, plainYardstick } from "../../science/verdict";
import { areParts, asWhole, isOtherPart, timeOf, type Work } from "./parts";
import { currentBlock, isUnsent, records } from "./records";
import type { Block, Judged, Visit } from "./types";

export interface Judgement extends Judged, Pick<Comparison, "shares_pct" | "weak_laterals"> {
  provisional: boolean;
  /** When the visit that it was compared with was made. */
  baselineDate: string | null;
}

/** What this phone has recorded before the visit, and the block's yardstick does not take in. */
function unheardOf(work: Work, block: Block): { first: Visit | undefined; replaced: boolean } {
  const behind = !block.yardstick || block.updating;
  const own = records.value.filter(
    (record) =>
      record.shown.block.id === block.id &&
      record.id !== work.evaluationId &&
      (behind || isUnsent(record)),
  );
  const replacements = own
    .flatMap(({ kind, shown }) =>
      kind === "treatment" && shown.content.kind === "replacement"
        ? Date.parse(shown.content.performed_at)
        : [],
    )
    .filter((time) => time <= timeOf(work));
  const [first] = own
    .flatMap(({ kind, shown }) => (kind === "evaluation" && !shown.receipt?.removed ? shown : []))
    .filter((each) => timeOf(each) < timeOf(work) && timeOf(each) >= Math.max(...replacements))
    .filter((each) => !areParts(work, each) && each.evaluationId !== work.joined?.id)
    .sort((a, b) => timeOf(a) - timeOf(b))
    .map(asWhole);
  const dated_at = first?.content.measured_at ?? "";
  return {
    first: first && { ...first.content, id: first.evaluationId, dated_at },
    replaced: replacements.length > 0,
  };
}

function yardstickOf(block: Block) {
  const { compensating, emitters_per_lateral, nominal_flow_l_h } = block;
  return (
    block.yardstick ?? plainYardstick({ compensating, emitters_per_lateral, nominal_flow_l_h })
  );
}

function undecided(code: string): Judged["verdict"] {
  return { urgency: "unknown", finding: { code }, causes: [], doubts: [] };
}

function compared(work: Work): Judgement {
  const { content, evaluationId, previous } = work;
  const block = currentBlock(work.block);
  const yardstick = yardstickOf(block);
  const { baseline } = yardstick;
  const here = unheardOf(work, block);
  const day = dayIn(timeZone.value, new Date(timeOf(work) || Date.now()));
  const ownIds = [evaluationId, isOtherPart(work, block.last_visit) && block.last_visit?.id];
  const prepared =
    baseline &&
    !here.replaced &&
    !ownIds.includes(baseline.key ?? "") &&
    !(day < (baseline.date ?? ""));
  // The block has a past that this phone was not told about, so it cannot be called sound.
  const blind = !block.yardstick && previous && !here.replaced && (block.last_visit || !here.first);
  const own = here.first ?? (blind ? previous : null);
  // The limits were prepared for the next visit, and not for one that they already take in.
  const isNext =
    block.last_visit?.id !== evaluationId &&
    !(timeOf(work) < Date.parse(block.last_visit?.dated_at ?? ""));
  const course = prepared && isNext ? yardstick.course : null;
  const first = prepared ? baselineOf(yardstick) : own;
  const { verdict, ...found } = compare(content, { ...yardstick, course }, first);
  return {
    ...found,
    verdict: blind && verdict.urgency === "ok" ? undecided("field.not_compared") : verdict,
    provisional: true,
    baselineDate: (prepared ? baseline.date : own?.dated_at) ?? null,
  };
}

/** `work` comes from `asWhole`. Null for readings that cannot be right, as in a refused record. */
export function judgementOf(work: Work): Judgement | null {
  try {
    const found = { ...compared(work), ...work.judged, provisional: !work.judged };
    const half = work.shared && found.verdict.urgency === "ok";
    return half ? { ...found, verdict: undecided("field.part_only") } : found;
  } catch (error) {
    if (error instanceof ReadingError) return null;
    throw error;
  }
}

/** The verdict alone, which spares a list the comparing wherever the server has spoken. */
export function verdictOf(work: Work): Judged | null {
  return work.judged && !work.shared ? work.judged : judgementOf(asWhole(work));
}
