import "../monitoring.css";

import type { JSX } from "preact";
import { useSaved } from "../../api/useSaved";
import { defineText } from "../../i18n";
import { can, href, type PageProps } from "../../shell";
import { PageTabs } from "../../shell/PageTabs";
import { Freshness, PendingPage, ReportButton } from "../../shell/SavedPage";
import { LinkButton, Notice, Page, UrgencyBadge } from "../../ui";
import { standingOfBlock } from "../farm/urgency";
import { BLOCK_TABS } from "./tabs";
import { loadBlock } from "./view";

const shared = defineText("dashboard");
const t = defineText("monitoring/block");

/** One block: the verdict and its pictures on the first screen, and the rest under tabs. */
export default function BlockPage({ params, query }: PageProps): JSX.Element {
  const id = params.id ?? "";
  const state = useSaved(`blocks/${id}`, () => loadBlock(id));
  if (!state.data) return <PendingPage title={shared("block")} state={state} />;

  const { block, station, trend } = state.data;
  const latest = trend.points.at(-1);
  const facts = [
    station?.name,
    block.crop,
    latest && t("visitCount", { count: trend.points.length, last_date: latest.measured_at }),
  ];
  const view = { ...state.data, live: state.staleSince === null, reload: state.reload };
  return (
    <Page
      title={block.name}
      subtitle={
        <>
          {query.has("tab") && <UrgencyBadge standing={standingOfBlock(trend)} />}{" "}
          {facts.filter(Boolean).join(" · ")}
        </>
      }
      back={{ href: href("/"), label: shared("farm") }}
      actions={
        latest && (
          <>
            <ReportButton path={`/blocks/${id}/report.pdf`} />
            {can("evaluator") && !block.archived && (
              <LinkButton variant="primary" icon="plus" href={href(`/field/new/${id}`)}>
                {shared("measure")}
              </LinkButton>
            )}
          </>
        )
      }
    >
      <Freshness state={state} />
      {block.archived && <Notice tone="neutral">{t("archived")}</Notice>}
      <PageTabs tabs={BLOCK_TABS} props={view} />
    </Page>
  );
}
