import "../monitoring.css";

import type { JSX } from "preact";
import { BlockAlerts } from "../../alerts/BlockAlerts";
import { allPages, api, call, type Schemas } from "../../api";
import { useSaved } from "../../api/useSaved";
import { defineText, formatDate, formatPercent, formatQuantity, type Quantity } from "../../i18n";
import { MaintenanceLog } from "../../maintenance/MaintenanceLog";
import { can, href, type PageProps } from "../../shell";
import { Freshness, PendingPage, ReportButton } from "../../shell/SavedPage";
import { Card, Empty, Facts, LinkButton, Notice, Page } from "../../ui";
import { WaterPanel } from "../../water/WaterPanel";
import { ConflictNotice } from "../ConflictNotice";
import { Comparison } from "./Comparison";
import { Finding, LatestFigures } from "./Status";
import { CoefficientChart, FlowChart, PositionChart } from "./TrendCharts";
import { VisitMap } from "./VisitMap";
import { Visits } from "./Visits";

const shared = defineText("dashboard");
const t = defineText("monitoring/block");

async function loadBlock(block_id: string) {
  const params = { path: { block_id } };
  const evaluations = (filter: { removed?: boolean; conflict?: boolean }) =>
    allPages((window) =>
      call(
        api.GET("/api/v1/evaluations", { params: { query: { ...window, ...filter, block_id } } }),
      ),
    );
  const [block, trend, removed, conflicts] = await Promise.all([
    call(api.GET("/api/v1/blocks/{block_id}", { params })),
    call(api.GET("/api/v1/blocks/{block_id}/trend", { params })),
    evaluations({ removed: true }),
    evaluations({ conflict: true }),
  ]);
  return { block, trend, removed, conflicts };
}

function About({ block }: { block: Schemas["BlockOut"] }): JSX.Element {
  const known = (value: number | null, unit: Quantity, digits?: number) =>
    value !== null && formatQuantity(value, unit, digits);
  const actions = can("manager") && (
    <>
      <LinkButton size="small" icon="bell" href={href("/alerts/rules", { block: block.id })}>
        {t("rules")}
      </LinkButton>
      <LinkButton size="small" icon="edit" href={href(`/settings/blocks/${block.id}`)}>
        {t("edit")}
      </LinkButton>
    </>
  );
  return (
    <Card title={t("about")} actions={actions}>
      <Facts
        items={[
          [t("crop"), block.crop],
          [t("area"), known(block.area_ha, "ha")],
          [t("emitterSpacing"), known(block.emitter_spacing_m, "m", 2)],
          [t("lateralSpacing"), known(block.lateral_spacing_m, "m", 2)],
          [t("lateralLength"), known(block.lateral_length_m, "m")],
          [t("designPressure"), known(block.inlet_pressure_kpa, "kpa")],
          [t("required"), known(block.required_l, "l")],
          [t("runTime"), known(block.run_time_h, "h", 2)],
          [t("flowLimit"), formatPercent(block.flow_limit_pct)],
        ]}
      />
      {block.notes && <p class="prose">{block.notes}</p>}
      <div class="row">
        <ReportButton
          path="/field-sheet.pdf"
          query={{ block_id: block.id }}
          label={shared("fieldSheet")}
        />
      </div>
    </Card>
  );
}

/** One block: the finding, then its history in pictures, then the figures. */
export default function BlockPage({ params }: PageProps): JSX.Element {
  const id = params.id ?? "";
  const state = useSaved(`block/${id}`, () => loadBlock(id));
  if (!state.data) return <PendingPage title={shared("block")} state={state} />;

  const { block, trend, removed, conflicts } = state.data;
  const latest = trend.points.at(-1);
  const hasHistory = trend.points.length > 1;
  // The server makes the comparison, so it would show only an error beside a saved copy.
  const live = state.staleSince === null;
  const measure = can("evaluator") && !block.archived && (
    <LinkButton variant="primary" icon="plus" href={href(`/field/new/${id}`)}>
      {shared("measure")}
    </LinkButton>
  );
  const subtitle = [
    block.crop,
    latest && t("visitCount", { count: trend.points.length, last_date: latest.measured_at }),
  ];
  // Alerts follow from the history, so they are fetched again when that changes.
  const historyKey = `${trend.points.length} ${trend.treatments.length} ${block.baseline_evaluation_id}`;
  return (
    <Page
      title={block.name}
      subtitle={subtitle.filter(Boolean).join(" · ")}
      back={{ href: href("/"), label: shared("farm") }}
      actions={
        latest && (
          <>
            <ReportButton path={`/blocks/${id}/report.pdf`} />
            {measure}
          </>
        )
      }
    >
      <Freshness state={state} />
      {block.archived && <Notice tone="neutral">{t("archived")}</Notice>}
      <ConflictNotice
        links={conflicts.map(({ id, dated_at }) => ({ id, label: formatDate(dated_at) }))}
      />
      {latest ? (
        <Finding trend={trend} latest={latest} />
      ) : (
        <Card>
          <Empty title={t("noVisits")} action={measure}>
            {t("noVisitsHint")}
          </Empty>
        </Card>
      )}
      {hasHistory && (
        <div class="columns">
          <FlowChart trend={trend} />
          <CoefficientChart trend={trend} />
        </div>
      )}
      {latest && <LatestFigures trend={trend} latest={latest} />}
      <BlockAlerts key={historyKey} blockId={id} onChange={state.reload} />
      {latest && (
        <div class="columns">
          <VisitMap visits={trend.points} />
          {hasHistory && <PositionChart trend={trend} />}
        </div>
      )}
      <MaintenanceLog blockId={id} treatments={trend.treatments} onChange={state.reload} />
      {live && <Comparison trend={trend} />}
      <Visits block={block} visits={trend.points} removed={removed} onChange={state.reload} />
      <WaterPanel sourceId={block.water_source_id} />
      <About block={block} />
    </Page>
  );
}
