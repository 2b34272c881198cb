import { useEffect, useRef } from "preact/hooks";
import { type LoadState, useLoad } from "../api";

const FIRST_COUNT = 50;
const LONGEST_PAGE = 1000;
const REFRESH_MS = 10_000;

interface Part<T> {
  items: T[];
  total: number;
}

/** The start of a long list. It refreshes itself, since the schedule works in the background. */
export function useGrowingList<T>(
  fetchPage: (window: { limit: number; offset: number }) => Promise<Part<T>>,
  inputs: readonly unknown[],
): { list: LoadState<Part<T>>; showMore: () => void } {
  const wanted = useRef(FIRST_COUNT);
  const list = useLoad(async () => {
    const items: T[] = [];
    while (true) {
      const limit = Math.min(LONGEST_PAGE, wanted.current - items.length);
      const page = await fetchPage({ limit, offset: items.length });
      items.push(...page.items);
      if (page.items.length < limit || items.length >= wanted.current)
        return { items, total: page.total };
    }
  }, inputs);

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
