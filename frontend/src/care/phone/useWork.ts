import { useEffect, useRef } from "preact/hooks";
import type { Schemas } from "../../api";
import { bodyOf, type Changes, fetchByChanges } from "../../api/changes";
import { authorised, READ_WITHIN_MS } from "../../api/client";
import { useSaved } from "../../api/useSaved";
import { records } from "../../field/store/records";
import { lastSynced } from "../../field/sync/engine";
import { farmId } from "../../shell";
import type { Done } from "./due";
import { SAVED_WORK, type SavedWork } from "./savedWork";

const FRESH_MS = 10_000;

/** The saved work list, and what this phone has done that the list cannot know of. */
export function useWork(): { work: SavedWork | undefined; done: Done[]; loading: boolean } {
  const state = useSaved(SAVED_WORK, async (): Promise<SavedWork> => {
    const askedAt = Date.now();
    const work = await fetchByChanges<Schemas["OfflineWorkOut"]>(
      farmId.peek() ?? "",
      "work",
      (headers) =>
        authorised(new Request("/api/v1/sync/work", { headers }), {
          signal: AbortSignal.timeout(READ_WITHIN_MS),
        }).then(bodyOf<Changes>),
    );
    return { ...work, askedAt };
  });

  // It is fetched again when the queue has gone out, and after a sync unless it is quite fresh.
  useEffect(() => {
    const age = (lastSynced.value ?? 0) - (state.data?.askedAt ?? 0);
    if (!state.loading && age > FRESH_MS) state.reload();
  }, [lastSynced.value]);
  const waiting = records.value.some(({ status }) => status === "local");
  const waited = useRef(waiting);
  useEffect(() => {
    if (waited.current && !waiting) state.reload();
    waited.current = waiting;
  }, [waiting]);

  const done = records.value.flatMap((record): Done[] => {
    if (record.kind === "meter") return [];
    const { block_id } = record.shown.content;
    const [kind, moment] =
      record.kind === "treatment"
        ? ([record.shown.content.kind, record.shown.content.performed_at] as const)
        : (["visit", record.shown.content.measured_at] as const);
    const at = Date.parse(moment ?? "");
    const isNews = record.status === "local" || at > (state.data?.askedAt ?? 0);
    return isNews && record.status !== "refused" ? [{ block_id, kind, at }] : [];
  });
  return { work: state.data, done, loading: state.loading };
}
