/** What is still due on a block, given the server's card and what this phone has done since. */

import type { Treatment } from "../../field/store/types";
import type { Task, WorkCard } from "../terms";

export interface Done {
  block_id: string;
  kind: Treatment["kind"] | "visit";
  /** Milliseconds since 1970. */
  at: number;
  preventive?: boolean;
}

export type DueItem = { card: WorkCard } & (
  | { sort: "treat"; kinds: WorkCard["advised"] }
  | { sort: "check"; task: Task | undefined }
  | { sort: "routine"; task: Task }
);

const ORDER = ["treat", "check", "routine"];

function latest(done: readonly Done[]): number {
  return Math.max(-1, ...done.map(({ at }) => at));
}

function blockItems(card: WorkCard, done: readonly Done[], today: string): DueItem[] {
  const visited = latest(done.filter(({ kind }) => kind === "visit"));
  const treated = latest(done.filter(({ kind, preventive }) => kind !== "visit" && !preventive));
  const isDone = (kind: string) => done.some((each) => each.kind === kind);
  const items = card.tasks.flatMap((task): DueItem[] => {
    const isDue = task.kind !== "check" && (task.due_on ?? today) <= today;
    return isDue && !isDone(task.kind) ? [{ card, sort: "routine", task }] : [];
  });
  const check = card.tasks.find(({ kind }) => kind === "check");
  if (treated > visited) items.push({ card, sort: "check", task: undefined });
  else if (check && visited < 0) items.push({ card, sort: "check", task: check });
  // A visit that checked the work has made the advice old.
  const checked = visited > treated && (treated >= 0 || check);
  const kinds = card.advised.filter((kind) => !isDone(kind));
  if (kinds.length > 0 && !checked) items.push({ card, sort: "treat", kinds });
  return items;
}

/** Treatments first, then check visits, then routine care with the person's own at its head. */
export function dueItems(
  cards: readonly WorkCard[],
  done: readonly Done[],
  today: string,
  person = "",
): DueItem[] {
  const isOthers = (item: DueItem) =>
    item.sort === "routine" && item.task.assignee?.toLowerCase() !== person.toLowerCase();
  const rank = (item: DueItem) => ORDER.indexOf(item.sort) + Number(isOthers(item));
  const own = (card: WorkCard) => done.filter(({ block_id }) => block_id === card.block_id);
  return cards
    .flatMap((card) => blockItems(card, own(card), today))
    .sort((one, other) => rank(one) - rank(other));
}
