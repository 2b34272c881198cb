import { type ShownVerdict, type Standing, standingOf } from "../../ui";
import type { BlockSummary } from "./filters";

export const STANDINGS: Standing[] = ["act", "watch", "stale", "ok", "unknown"];

/** What a row of the overview and a block's trend have in common. */
type Judged = Pick<BlockSummary, "urgency" | "overdue" | "finding" | "next_step" | "verdict">;

/** The latest verdict, led by what is true of the block today, such as an overdue visit. */
export function shownVerdict({ urgency, finding, next_step, verdict }: Judged): ShownVerdict {
  return { ...verdict, urgency, finding, next_step };
}

export function standingOfBlock(block: Judged): Standing {
  return standingOf(shownVerdict(block), block.overdue);
}

export function countOf(blocks: readonly BlockSummary[], standing: Standing): number {
  return blocks.filter((block) => standingOfBlock(block) === standing).length;
}
