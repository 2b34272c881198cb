import "../monitoring.css";

import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { useSaved } from "../../api/useSaved";
import { defineText } from "../../i18n";
import { can, href, type PageProps, session } from "../../shell";
import { PageTabs } from "../../shell/PageTabs";
import { Freshness, PendingPage, ReportButton } from "../../shell/SavedPage";
import { Card, Empty, LinkButton, Notice, Page } from "../../ui";
import { FirstSteps } from "./FirstSteps";
import { FILTERS } from "./filters";
import { FARM_TABS } from "./tabs";
import { loadFarm } from "./view";

const shared = defineText("dashboard");
const t = defineText("monitoring/farm");

const ASK_AGAIN_MS = 2000;

/** For those who may not set the farm up. */
function NoBlocks(): JSX.Element {
  const action = can("evaluator") && (
    <LinkButton variant="primary" icon="plus" href={href("/field")}>
      {shared("measure")}
    </LinkButton>
  );
  return (
    <Card>
      <Empty title={t("noBlocks")} action={action}>
        {t("noBlocksViewer")}
      </Empty>
    </Card>
  );
}

/** Which blocks need work, why, and how soon. */
export default function FarmPage({ query }: PageProps): JSX.Element {
  const state = useSaved("overview", loadFarm);
  const title = session.value?.farm.name ?? shared("farm");
  const updating = state.staleSince === null ? (state.data?.overview.updating_count ?? 0) : 0;
  useEffect(() => {
    if (updating === 0 || state.loading) return;
    const timer = setTimeout(state.reload, ASK_AGAIN_MS);
    return () => clearTimeout(timer);
  }, [updating, state.loading]);

  if (!state.data) return <PendingPage title={title} state={state} home />;
  const { blocks } = state.data.overview;
  if (blocks.length === 0) {
    return (
      <Page title={title}>
        <Freshness state={state} />
        {can("manager") ? <FirstSteps blocks={blocks} /> : <NoBlocks />}
        {session.value?.userId && !session.value.farm.is_demo && (
          <a class="tap small try-demo" href={href("/demo")}>
            {t("tryDemo")}
          </a>
        )}
      </Page>
    );
  }
  // A bookmark of the filtered list needs no tab in its address.
  const implied = [...FILTERS, "sort"].some((name) => query.has(name)) ? "blocks" : undefined;
  return (
    <Page
      title={title}
      subtitle={t("blockCount", { count: blocks.length })}
      actions={
        <>
          <ReportButton path="/farm/report.pdf" />
          {can("evaluator") && (
            <LinkButton variant="primary" icon="plus" href={href("/field")}>
              {shared("measure")}
            </LinkButton>
          )}
        </>
      }
    >
      <Freshness state={state} />
      {updating > 0 && <Notice icon="sync">{t("updating", { count: updating })}</Notice>}
      <PageTabs
        tabs={FARM_TABS}
        props={{ ...state.data, query, reload: state.reload }}
        implied={implied}
      />
    </Page>
  );
}
