import { useEffect, useRef } from "preact/hooks";
import { type SavedState, useSaved } from "../api/useSaved";

const FIRST_COUNT = 50;
const LONGEST_PAGE = 1000;
const REFRESH_MS = 10_000;

interface Part<T> {
  items: T[];
  total: number;
}

/**
 * The start of a long list, with a copy saved under `name` for reading offline. It refreshes itself
 * often, since the schedule works in the background.
 */
export function useGrowingList<T>(
  name: string,
  fetchPage: (window: { limit: number; offset: number }) => Promise<Part<T>>,
): { list: SavedState<Part<T>>; showMore: () => void } {
  const wanted = useRef(FIRST_COUNT);
  const list = useSaved(name, async () => {
    const items: T[] = [];
    while (true) {
      const limit = Math.min(LONGEST_PAGE, wanted.current - items.length);
      const page = await fetchPage({ limit, offset: items.length });
      items.push(...page.items);
      if (page.items.length < limit || items.length >= wanted.current)
        return { items, total: page.total };
    }
  });

  useEffect(() => {
    if (list.loading) return;
    const timer = setInterval(() => {
      // A refresh could take away the row that an open dialog belongs to, with what was typed.
      if (!document.hidden && !document.querySelector("dialog[open]")) list.reload();
    }, REFRESH_MS);
    return () => clearInterval(timer);
  }, [list.loading]);

  function showMore(): void {
    wanted.current *= 2;
    list.reload();
  }

  return { list, showMore };
}
