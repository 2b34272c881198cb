import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { api, call, type LoadState, type Schemas } from "../../api";
import { type SavedState, useSaved } from "../../api/useSaved";
import { defineText } from "../../i18n";
import { Notice } from "../../ui";

const t = defineText("care/work");

const POLL_MS = 1000;

/** Asks again for as long as the server is still analysing blocks. */
export function useUntilAnalysed({ data, reload }: LoadState<{ updating_count: number }>): void {
  useEffect(() => {
    if (!data?.updating_count) return;
    const timer = setTimeout(reload, POLL_MS);
    return () => clearTimeout(timer);
  }, [data]);
}

export function Updating({ count }: { count: number }): JSX.Element | null {
  if (count === 0) return null;
  return (
    <Notice icon="sync" role="status">
      {t("updating", { count })}
    </Notice>
  );
}

export function useOutcomes(): SavedState<Schemas["OutcomesOut"]> {
  const outcomes = useSaved("work/outcomes", () => call(api.GET("/api/v1/work/outcomes")));
  useUntilAnalysed(outcomes);
  return outcomes;
}
