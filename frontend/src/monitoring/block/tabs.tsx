/** The tabs of a block's page. A new one is a line in `BLOCK_TABS`. */

import type { JSX } from "preact";
import { BlockAlerts } from "../../alerts/BlockAlerts";
import { PlanPanel } from "../../care/plan/PlanPanel";
import { defineText } from "../../i18n";
import { MaintenanceLog } from "../../maintenance/MaintenanceLog";
import { MeterPanel } from "../../meters/MeterPanel";
import type { PageTab } from "../../shell/PageTabs";
import { WaterPanel } from "../../water/WaterPanel";
import { BlockCost } from "../YearlyCost";
import { About } from "./About";
import { Comparison } from "./Comparison";
import { Summary } from "./Summary";
import { CoefficientChart, PositionChart } from "./TrendCharts";
import { Visits } from "./Visits";
import type { BlockView } from "./view";

const care = defineText("care/work");
const shared = defineText("dashboard");
const meters = defineText("meters");
const t = defineText("monitoring/block");

const hasHistory = ({ trend }: BlockView) => trend.points.length > 1;
// A copy saved by an earlier version has no meter.
const hasMeter = ({ meter }: BlockView) => Boolean(meter?.finding || meter?.removed_days);
const hasVisits = (view: BlockView) =>
  view.trend.points.length + view.setAside.length + view.removed.length > 0;

function History({ trend, live }: BlockView): JSX.Element {
  return (
    <>
      <div class="columns">
        <CoefficientChart trend={trend} />
        <PositionChart trend={trend} />
      </div>
      {live && <Comparison trend={trend} />}
    </>
  );
}

function AllVisits({ block, trend, setAside, removed, reload }: BlockView): JSX.Element {
  const visits = [...trend.points, ...setAside];
  return <Visits block={block} visits={visits} removed={removed} onChange={reload} />;
}

function Plan({ block, reload }: BlockView): JSX.Element {
  return <PlanPanel blockId={block.id} onChange={reload} />;
}

function Treatments({ block, trend, reload }: BlockView): JSX.Element {
  return <MaintenanceLog blockId={block.id} treatments={trend.treatments} onChange={reload} />;
}

function Alerts({ block, reload }: BlockView): JSX.Element {
  return <BlockAlerts blockId={block.id} onChange={reload} />;
}

function Water({ block }: BlockView): JSX.Element {
  return <WaterPanel sourceId={block.water_source_id} />;
}

const alertsLabel = ({ alertCount }: BlockView) => t("alertsTab", { count: alertCount });

export const BLOCK_TABS: PageTab<BlockView>[] = [
  { name: "summary", label: () => shared("summary"), Panel: Summary },
  { name: "plan", label: () => care("plan"), Panel: Plan },
  { name: "history", label: () => t("historyTab"), Panel: History, when: hasHistory },
  { name: "visits", label: () => t("visits"), Panel: AllVisits, when: hasVisits },
  { name: "meter", label: () => meters("meter"), Panel: MeterPanel, when: hasMeter },
  { name: "treatments", label: () => t("treatmentsTab"), Panel: Treatments },
  { name: "alerts", label: alertsLabel, Panel: Alerts, when: (view) => view.alertCount > 0 },
  { name: "water", label: () => t("waterTab"), Panel: Water },
  {
    name: "cost",
    label: () => t("costTab"),
    Panel: BlockCost,
    when: (view) => !!view.trend.verdict,
  },
  { name: "about", label: () => shared("details"), Panel: About },
];
