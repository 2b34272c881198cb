import "../monitoring.css";

import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { api, call } from "../../api";
import { useSaved } from "../../api/useSaved";
import { defineText, formatDate } from "../../i18n";
import { can, href, type PageProps, session } from "../../shell";
import { Freshness, PendingPage, ReportButton } from "../../shell/SavedPage";
import { Card, Empty, LinkButton, Notice, Page } from "../../ui";
import { ConflictNotice } from "../ConflictNotice";
import { BlockList } from "./BlockList";
import { FirstSteps } from "./FirstSteps";
import { FarmFigures, Headline } from "./Summary";

const shared = defineText("dashboard");
const t = defineText("monitoring/farm");

const ASK_AGAIN_MS = 2000;

async function loadFarm() {
  const [overview, conflicts] = await Promise.all([
    call(api.GET("/api/v1/overview")),
    call(api.GET("/api/v1/evaluations", { params: { query: { conflict: true } } })),
  ]);
  return { overview, conflicts: conflicts.items };
}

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
  const state = useSaved("farm", loadFarm);
  const title = session.value?.farm.name ?? shared("farm");
  const updating = state.staleSince === null ? (state.data?.overview.updating_count ?? 0) : 0;
  useEffect(() => {
    if (updating === 0 || state.loading) return;
    const timer = setTimeout(state.reload, ASK_AGAIN_MS);
    return () => clearTimeout(timer);
  }, [updating, state.loading]);

  if (!state.data) return <PendingPage title={title} state={state} home />;
  const { overview, conflicts } = state.data;
  const { blocks } = overview;
  const firstSteps = can("manager") && <FirstSteps blocks={blocks} />;
  if (blocks.length === 0) {
    return (
      <Page title={title}>
        <Freshness state={state} />
        {firstSteps || <NoBlocks />}
        {session.value?.userId && !session.value.farm.is_demo && (
          <a class="tap small try-demo" href={href("/demo")}>
            {t("tryDemo")}
          </a>
        )}
      </Page>
    );
  }
  const conflictLinks = conflicts.map(({ id, block_id, dated_at }) => {
    const name = blocks.find((block) => block.id === block_id)?.name;
    return { id, label: [name, formatDate(dated_at)].filter(Boolean).join(", ") };
  });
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
      <Headline blocks={blocks} />
      <ConflictNotice links={conflictLinks} />
      {firstSteps}
      <FarmFigures overview={overview} />
      <BlockList blocks={blocks} query={query} />
    </Page>
  );
}
