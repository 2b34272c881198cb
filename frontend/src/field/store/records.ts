/** The queue as the evaluator sees it: blocks, and records with a state. */

import { computed } from "@preact/signals";
import { farmId } from "../../shell";
import { trueMoment } from "./clock";
import { farmCopies, items } from "./state";
import type {
  Block,
  Item,
  MeterItem,
  PhotoItem,
  RevisionItem,
  TreatmentItem,
  Visit,
} from "./types";

export type Status = "local" | "sent" | "refused" | "conflict";

export interface EvaluationRecord {
  kind: "evaluation";
  id: string;
  farmId: string;
  status: Status;
  /** The version to show and to correct. */
  shown: RevisionItem;
  revisions: RevisionItem[];
  /** The versions that nothing on this phone corrects. Two or more are rivals. */
  heads: RevisionItem[];
  photos: PhotoItem[];
}

export interface TreatmentRecord {
  kind: "treatment";
  id: string;
  farmId: string;
  status: Status;
  shown: TreatmentItem;
}

export interface MeterRecord extends Omit<TreatmentRecord, "kind" | "shown"> {
  kind: "meter";
  shown: MeterItem;
}

export type FieldRecord = EvaluationRecord | TreatmentRecord | MeterRecord;

const STATUS_OF_STATE = { queued: "local", sent: "sent", refused: "refused" } as const;

function evaluationRecord(
  revisions: RevisionItem[],
  newest: RevisionItem,
  photos: PhotoItem[],
): EvaluationRecord {
  const corrected = new Set(revisions.flatMap((item) => [item.parentId, item.replaces]));
  const heads = revisions.filter((item) => !corrected.has(item.id));
  const refused = heads.findLast((item) => item.state === "refused");
  const waiting = revisions.some((item) => item.state === "queued");
  const current = revisions.find((item) => item.id === newest.receipt?.currentRevisionId);
  let status: Status = "sent";
  if (refused) status = "refused";
  else if (waiting) status = "local";
  else if (newest.receipt?.conflict) status = "conflict";
  const shown = refused ?? (status === "sent" && current ? current : newest);
  const { evaluationId: id, farmId } = newest;
  return { kind: "evaluation", id, farmId, status, shown, revisions, heads, photos };
}

/** One record for each evaluation, treatment and meter reading, newest first. */
export function recordsOf(queue: readonly Item[]): FieldRecord[] {
  const mended = new Set(queue.map((item) => item.parentId));
  const parts = new Map<string, Item[]>();
  const keyOf = (item: RevisionItem | PhotoItem) => `${item.farmId} ${item.evaluationId}`;
  for (const item of queue) {
    if (item.kind === "revision" || item.kind === "photo") {
      parts.set(keyOf(item), [...(parts.get(keyOf(item)) ?? []), item]);
    }
  }
  return queue
    .flatMap((item): FieldRecord[] => {
      if (item.kind === "treatment" && !mended.has(item.id)) {
        const status = STATUS_OF_STATE[item.state];
        return [{ kind: "treatment", id: item.id, farmId: item.farmId, status, shown: item }];
      }
      if (item.kind === "meter" && !mended.has(item.id)) {
        const status = STATUS_OF_STATE[item.state];
        return [{ kind: "meter", id: item.id, farmId: item.farmId, status, shown: item }];
      }
      if (item.kind !== "revision") return [];
      const own = parts.get(keyOf(item)) ?? [];
      const revisions = own.filter((part) => part.kind === "revision");
      const photos = own.filter((part) => part.kind === "photo");
      return revisions.at(-1) === item ? [evaluationRecord(revisions, item, photos)] : [];
    })
    .reverse();
}

export const allRecords = computed(() => recordsOf(items.value));

/** The records of the farm in view. */
export const records = computed(() =>
  allRecords.value.filter((record) => record.farmId === farmId.value),
);

/** When it was measured or done, allowing for a clock that was known to be wrong. */
export function momentOf({ kind, shown }: FieldRecord): string | null {
  if (kind === "meter") return shown.content.at;
  const moment = kind === "evaluation" ? shown.content.measured_at : shown.content.performed_at;
  return trueMoment(moment, shown.clock);
}

export function isUnsent(record: FieldRecord): boolean {
  return record.status === "local" || record.status === "refused";
}

export function findEvaluation(id: string | undefined): EvaluationRecord | undefined {
  const matching = (record: FieldRecord): record is EvaluationRecord =>
    record.kind === "evaluation" && record.id === id;
  return records.value.find(matching) ?? allRecords.value.find(matching);
}

/** The farm's blocks by name, with those added here that the server has not listed yet. */
export const blocks = computed((): Block[] => {
  const listed = farmCopies.value.find((farm) => farm.id === farmId.value)?.blocks ?? [];
  const known = new Set(listed.map((block) => block.id));
  const added = items.value.flatMap((item) =>
    item.kind === "block" && item.farmId === farmId.value && !known.has(item.id)
      ? [{ ...item.details, id: item.id }]
      : [],
  );
  const { compare } = new Intl.Collator(undefined, { numeric: true });
  return [...listed, ...added].sort((a, b) => compare(a.name, b.name));
});

/** The block under its present name, or as it was when the record was made. */
export function currentBlock(remembered: Block): Block {
  return blocks.value.find((block) => block.id === remembered.id) ?? remembered;
}

/** A clock that has lost its battery starts again long before this. */
export function isImplausible(moment: string | number): boolean {
  return new Date(moment).getUTCFullYear() < 1980;
}

/** Each block's latest evaluation, on the server or still on this phone. */
export const lastVisits = computed(() => {
  const latest = new Map<string, Visit>();
  for (const block of blocks.value) if (block.last_visit) latest.set(block.id, block.last_visit);
  for (const record of [...records.value].reverse()) {
    if (record.kind !== "evaluation" || record.shown.receipt?.removed) continue;
    const { receipt, clock } = record.shown;
    const measured_at = trueMoment(record.shown.content.measured_at, clock);
    const content = { ...record.shown.content, measured_at };
    const known = latest.get(content.block_id);
    // Once it has the record, the server knows better: it may have been corrected or redated.
    const serverKnows = known?.id === record.id || receipt?.clockSuspect || receipt?.joinedInto;
    if (!content.measured_at || (!isUnsent(record) && serverKnows)) continue;
    const later =
      !known ||
      known.id === record.id ||
      isImplausible(content.measured_at) ||
      Date.parse(content.measured_at) >= Date.parse(known.dated_at);
    if (later) {
      latest.set(content.block_id, { ...content, id: record.id, dated_at: content.measured_at });
    }
  }
  return latest;
});
