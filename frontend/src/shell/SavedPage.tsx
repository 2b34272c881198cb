import type { JSX } from "preact";
import type { SavedState } from "../api/useSaved";
import { defineText, formatAge, formatDateTime, readerQuery } from "../i18n";
import { Button, DownloadButton, ErrorNotice, Loading, Notice, Page } from "../ui";
import { href } from ".";

const t = defineText("dashboard");

/** A page whose data has not come, with the way back. */
export function PendingPage({
  title,
  state,
  home,
}: {
  title: string;
  state: SavedState<unknown>;
  home?: boolean;
}): JSX.Element {
  return (
    <Page title={title} back={home ? undefined : { href: href("/"), label: t("farm") }}>
      {state.error ? <ErrorNotice error={state.error} onRetry={state.reload} /> : <Loading />}
    </Page>
  );
}

/** Says so when the page shows a saved copy, and how old that is. */
export function Freshness({ state }: { state: SavedState<unknown> }): JSX.Element {
  if (state.staleSince === null) return <ErrorNotice error={state.error} onRetry={state.reload} />;
  const when = {
    age: formatAge(Math.min(state.staleSince, Date.now() - 60_000)),
    time: formatDateTime(state.staleSince),
  };
  return (
    <Notice tone="warn" icon={state.offline ? "offline" : "clock"} role="status">
      <div class="row spread">
        <p class="grow">
          {state.offline ? t("offline") : t("waiting")} {t("savedCopy", when)}
        </p>
        <Button size="small" icon="sync" busy={state.loading} onClick={state.reload}>
          {t("refresh")}
        </Button>
      </div>
    </Notice>
  );
}

interface ReportProps {
  path: string;
  query?: Record<string, string | number | undefined>;
  label?: string;
}

/** Downloads a PDF in the reader's language and units. */
export function ReportButton({ path, query = {}, label }: ReportProps): JSX.Element {
  const search = new URLSearchParams(readerQuery());
  for (const [name, value] of Object.entries(query)) {
    if (value !== undefined) search.set(name, String(value));
  }
  return (
    <DownloadButton path={`/api/v1${path}?${search}`} name="dripwatch.pdf">
      {label ?? t("report")}
    </DownloadButton>
  );
}
