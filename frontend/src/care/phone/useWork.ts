import { useEffect, useRef } from "preact/hooks";
import { api, call } from "../../api";
import { useSaved } from "../../api/useSaved";
import { isUnsent, records } from "../../field/store/records";
import { lastSynced } from "../../field/sync/engine";
import type { Done } from "./due";
import { SAVED_WORK, type SavedWork } from "./savedWork";

const FRESH_MS = 10_000;

/** The saved work list, and what this phone has done that the list cannot know of. */
export function useWork(): { work: SavedWork | undefined; done: Done[]; loading: boolean } {
  const state = useSaved(SAVED_WORK, async (): Promise<SavedWork> => {
    const askedAt = Date.now();
    return { ...(await call(api.GET("/api/v1/work/offline"))), askedAt };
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
    const { block_id } = record.shown.content;
    const entry =
      record.kind === "treatment"
        ? { ...record.shown.content, moment: record.shown.content.performed_at }
        : { kind: "visit" as const, moment: record.shown.content.measured_at };
    const at = Date.parse(entry.moment ?? "");
    const isNews = isUnsent(record) || at > (state.data?.askedAt ?? 0);
    return isNews && record.status !== "refused" ? [{ ...entry, block_id, at }] : [];
  });
  return { work: state.data, done, loading: state.loading };
}
