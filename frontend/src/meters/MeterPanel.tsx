/** The Meter tab of a block: what its meter says, its runs, and the water applied. */

import type { JSX } from "preact";
import { Chart } from "../charts";
import {
  defineText,
  formatDate,
  formatDateTime,
  formatPercent,
  formatQuantity,
  locale,
  noteText,
} from "../i18n";
import { dayX } from "../monitoring/block/timeline";
import type { BlockView } from "../monitoring/block/view";
import { can } from "../shell";
import { Card, Figure, Figures, Notice, Table } from "../ui";
import type { Meter } from "./behindTrend";
import { Corrections } from "./Corrections";

const shared = defineText("dashboard");
const t = defineText("meters");

const HOUR_S = 3600;
const TONES = { rising: "bad", falling: "warn", supply: "warn" } as const;

function Finding({ meter }: { meter: Meter }): JSX.Element | null {
  const { signal, finding, next_step, comparison } = meter;
  if (!finding) return null;
  return (
    <Notice tone={signal ? TONES[signal] : "neutral"} title={noteText(finding)}>
      {comparison ? <p>{noteText(comparison)}</p> : next_step && <p>{noteText(next_step)}</p>}
    </Notice>
  );
}

function FlowChart({ meter }: { meter: Meter }): JSX.Element | null {
  const points = meter.days.flatMap(({ day, relative_flow_pct: y, signal }) =>
    y === null ? [] : { x: dayX(day), y, note: signal ? t(signal) : "" },
  );
  if (points.length < 2) return null;
  return (
    <Card title={t("flowTitle")} subtitle={t(`by_${meter.basis}`)}>
      <Chart
        title={t("flowTitle")}
        height={240}
        x={{ label: shared("date"), time: true }}
        y={{ label: shared("relativeFlow"), unit: "pct", include: [90, 105] }}
        series={[{ kind: "line", label: t("meter"), color: 0, points }]}
        marks={
          meter.since && meter.signal
            ? [
                {
                  x: dayX(meter.since),
                  label: `${t(meter.signal)}, ${formatDate(meter.since)}`,
                  tone: TONES[meter.signal],
                },
              ]
            : []
        }
      />
    </Card>
  );
}

function monthName(day: string): string {
  const options = { month: "long", year: "numeric", timeZone: "UTC" } as const;
  return new Intl.DateTimeFormat(locale.value, options).format(dayX(day));
}

function Water({ meter }: { meter: Meter }): JSX.Element {
  return (
    <Card title={t("water")}>
      <Table
        caption={t("water")}
        rows={[...meter.months].reverse()}
        columns={[
          { header: t("month"), cell: (row) => monthName(row.first_day) },
          { header: t("volume"), numeric: true, cell: (row) => formatQuantity(row.water_m3, "m3") },
          meter.total?.depth_mm != null && {
            header: t("depth"),
            numeric: true,
            cell: (row) => formatQuantity(row.depth_mm, "mm"),
          },
          {
            header: t("hours"),
            numeric: true,
            cell: (row) => formatQuantity(row.hours || null, "h"),
          },
        ]}
      />
    </Card>
  );
}

function Runs({ runs }: Pick<Meter, "runs">): JSX.Element | null {
  if (runs.length === 0) return null;
  return (
    <Card title={t("latestRuns")}>
      <Table
        caption={t("latestRuns")}
        rows={runs}
        pageSize={7}
        stacked
        columns={[
          { header: t("started"), cell: (run) => formatDateTime(run.started_at) },
          {
            header: t("hours"),
            numeric: true,
            cell: (run) => formatQuantity(run.duration_s && run.duration_s / HOUR_S, "h"),
          },
          {
            header: t("flow"),
            numeric: true,
            cell: (run) => formatQuantity(run.flow_m3_h, "m3_h"),
          },
          runs.some((run) => run.pressure_kpa !== null) && {
            header: t("pressure"),
            numeric: true,
            cell: (run) => formatQuantity(run.pressure_kpa, "kpa"),
          },
          {
            header: shared("relativeFlow"),
            numeric: true,
            cell: (run) => formatPercent(run.relative_flow_pct),
          },
        ]}
      />
    </Card>
  );
}

export function MeterPanel({ block, meter, live, reload }: BlockView): JSX.Element {
  const { total } = meter;
  return (
    <>
      <Finding meter={meter} />
      {total && (
        <Figures>
          <Figure
            label={t("latestFlow")}
            value={formatPercent(meter.relative_flow_pct)}
            detail={meter.last_run_on && t("lastRun", { date: meter.last_run_on })}
            explanation={t("latestFlowAbout")}
          />
          <Figure
            label={t("noise")}
            value={formatPercent(meter.noise_pct)}
            explanation={t("noiseAbout")}
          />
          <Figure
            label={t("water")}
            value={formatQuantity(total.water_m3, "m3")}
            detail={t("since", { date: total.first_day })}
          />
        </Figures>
      )}
      <FlowChart meter={meter} />
      <div class="columns">
        <Runs runs={meter.runs} />
        {total && <Water meter={meter} />}
      </div>
      {live && can("manager") && <Corrections blockId={block.id} meter={meter} onChange={reload} />}
    </>
  );
}
