/** What is still due on a block, given the server's card and what this phone has done since. */

import type { Treatment } from "../../field/store/types";
import type { Task, WorkCard } from "../terms";

export interface Done {
  block_id: string;
  kind: Treatment["kind"] | "visit";
  /** Milliseconds since 1970. */
  at: number;
}

/** Routine care has its `task`. Otherwise the `kinds` are what the plan advises. */
export interface DueItem {
  card: WorkCard;
  kinds: WorkCard["advised"];
  task?: Task;
}

function blockItems(card: WorkCard, done: readonly Done[], today: string): DueItem[] {
  const isDone = (kind: string) => done.some((each) => each.kind === kind);
  const routine = card.tasks.flatMap((task): DueItem[] => {
    const { kind, due_on } = task;
    const isDue = (due_on ?? today) <= today && !isDone(kind);
    return kind !== "check" && isDue ? [{ card, kinds: [kind], task }] : [];
  });
  // A visit that checked the work has made the advice old.
  const visited = Math.max(-1, ...done.flatMap(({ kind, at }) => (kind === "visit" ? at : [])));
  const treated =
    card.stage === "check" || done.some(({ kind, at }) => kind !== "visit" && at < visited);
  const kinds = treated && visited >= 0 ? [] : card.advised.filter((kind) => !isDone(kind));
  return kinds.length > 0 ? [{ card, kinds }, ...routine] : routine;
}

/**
 * Treatments first, then the person's own routine care, and then that of others.
 * Check visits are among the day's visits, which `field/store/today.ts` lists.
 */
export function dueItems(
  cards: readonly WorkCard[],
  done: readonly Done[],
  today: string,
  person = "",
): DueItem[] {
  const rank = ({ task }: DueItem) =>
    task ? 1 + Number(task.assignee?.toLowerCase() !== person.toLowerCase()) : 0;
  const own = (card: WorkCard) => done.filter(({ block_id }) => block_id === card.block_id);
  return cards
    .flatMap((card) => blockItems(card, own(card), today))
    .sort((one, other) => rank(one) - rank(other));
}
