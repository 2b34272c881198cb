/** Loading that falls back on the last answer kept on this device. */

import { useEffect, useRef, useState } from "preact/hooks";
import { farmId } from "../shell";
import { isOutage, type LoadState, useLoad } from ".";
import { readSnapshot, type Snapshot, saveSnapshot } from "./snapshots";

/** A request that hangs is as good as offline, so the saved copy is shown after this long. */
const PATIENCE_MS = 1500;
const RETRY_MS = 30_000;
const REFRESH_MS = 300_000;

export interface SavedState<T> extends LoadState<T> {
  /** When `data` was fetched, if it may be out of date. Null while it is the server's latest answer. */
  staleSince: number | null;
  offline: boolean;
}

/** Loads the data of a page, keeps it fresh while the page is in view, and saves a copy under `name`. */
export function useSaved<T>(name: string, load: () => Promise<T>): SavedState<T> {
  const farm = farmId.value;
  const key = `${farm}/${name}`;
  const live = useLoad(async (): Promise<Snapshot<T>> => {
    const data = await load();
    // An answer that arrives after signing out must not be left on the device.
    if (farmId.peek() === farm) saveSnapshot(key, data);
    return { data, savedAt: Date.now() };
  }, [key]);
  const saved = useLoad(() => readSnapshot<T>(key), [key]);

  const [impatient, setImpatient] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setImpatient(true), PATIENCE_MS);
    return () => clearTimeout(timer);
  }, []);

  // The last outcome stands while the next attempt is under way.
  const outage = useRef(false);
  if (!live.loading) outage.current = isOutage(live.error);
  const offline = outage.current;

  useEffect(() => {
    if (live.loading) return;
    const refresh = () => document.hidden || live.reload();
    const timer = setInterval(refresh, offline ? RETRY_MS : REFRESH_MS);
    addEventListener("online", refresh);
    document.addEventListener("visibilitychange", refresh);
    return () => {
      clearInterval(timer);
      removeEventListener("online", refresh);
      document.removeEventListener("visibilitychange", refresh);
    };
  }, [live.loading, offline]);

  const useCopy = offline || (live.loading && impatient);
  const shown = live.data ?? (useCopy ? saved.data : undefined);
  return {
    data: shown?.data,
    error: offline && (shown || saved.loading) ? null : live.error,
    loading: live.loading,
    reload: live.reload,
    staleSince: shown && (offline || !live.data) ? shown.savedAt : null,
    offline,
  };
}
