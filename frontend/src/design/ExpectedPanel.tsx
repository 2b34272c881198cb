import "./design.css";

import { Fragment, type JSX } from "preact";
import { api, call, type Schemas, useLoad } from "../api";
import { Chart, type Series } from "../charts";
import {
  defineText,
  formatNumber,
  formatPercent,
  formatQuantity,
  noteText,
  positionName,
} from "../i18n";
import { Card, Facts, Loaded, NoteList, Table, type Tone } from "../ui";
import { numberColumn } from "./figures";

const common = defineText("design/common");
const t = defineText("design/expected");

type Expected = Schemas["ExpectedOut"];
type Emitter = Schemas["ComparedEmitter"];

function toneOf(verdict: Expected["verdict"] | undefined): Tone | undefined {
  if (!verdict) return undefined;
  return verdict === "clean" ? "good" : "warn";
}

/** An evaluation against the block's clean lateral, and where its lost uniformity went. */
export function ExpectedPanel({ evaluationId }: { evaluationId: string }): JSX.Element {
  const expected = useLoad(() => {
    const params = { path: { evaluation_id: evaluationId } };
    return call(api.GET("/api/v1/evaluations/{evaluation_id}/expected", { params }));
  }, [evaluationId]);
  return (
    <Card title={t("title")} tone={toneOf(expected.data?.verdict)}>
      <Loaded state={expected}>
        {(found) => (
          <>
            <p class={found.verdict ? "lead" : undefined}>{noteText(found.finding)}</p>
            {found.verdict && <Comparison found={found} />}
            <NoteList notes={found.warnings} tone="info" />
          </>
        )}
      </Loaded>
    </Card>
  );
}

function against(found: Expected, figure: "flow_l_h" | "pressure_kpa"): Series[] {
  const clean = found.curve.map((point) => ({ x: point.distance_m, y: point[figure] }));
  const measured = found.emitters.map((emitter) => ({
    x: emitter.distance_m,
    y: emitter[figure],
    note: t("onLateral", { name: positionName(emitter.lateral, "lateral") }),
  }));
  return [
    { kind: "line", label: t("clean"), points: clean },
    { kind: "points", label: common("measured"), points: measured },
  ];
}

function Comparison({ found }: { found: Expected }): JSX.Element {
  const distance = { label: common("distance"), unit: "m", include: [0] } as const;
  const inlet = formatQuantity(found.inlet_pressure_kpa, "kpa");
  return (
    <>
      <div class="columns">
        <Chart
          title={t("flows")}
          x={distance}
          y={{ label: common("flow"), unit: "l_h", include: [0] }}
          series={against(found, "flow_l_h")}
        />
        {found.emitters.some((emitter) => emitter.pressure_kpa !== null) && (
          <Chart
            title={t("pressures")}
            x={distance}
            y={{ label: common("pressure"), unit: "kpa", include: [0] }}
            series={against(found, "pressure_kpa")}
          />
        )}
      </div>
      <Facts
        items={[
          [t("share"), formatPercent(found.share_of_expected_pct)],
          [t("endDrop"), formatPercent(found.expected_end_drop_pct)],
          [t(found.inlet_source ?? "visit"), inlet],
        ]}
      />
      {found.lost_uniformity && <Shares lost={found.lost_uniformity} />}
      <details>
        <summary>{t("everyEmitter")}</summary>
        <Table<Emitter>
          caption={t("everyEmitter")}
          rows={found.emitters}
          columns={[
            { header: t("lateral"), cell: (row) => positionName(row.lateral, "lateral") },
            { header: t("emitter"), cell: (row) => positionName(row.emitter, "emitter") },
            numberColumn(common("measured"), "l_h", (row) => row.flow_l_h),
            numberColumn(t("expected"), "l_h", (row) => row.expected_flow_l_h),
            numberColumn(t("share"), "pct", (row) => row.share_of_expected_pct),
          ]}
        />
      </details>
    </>
  );
}

function Shares({ lost }: { lost: Schemas["LostUniformity"] }): JSX.Element {
  const shares = [
    ["hydraulics", lost.hydraulics_pct, "var(--info)"],
    ["manufacture", lost.manufacture_pct, "var(--muted)"],
    [lost.manufacture_pct === null ? "unsplit" : "clogging", lost.clogging_pct, "var(--warn)"],
  ] as const;
  return (
    <div class="stack tight">
      <h3>{t("lost", { points: formatNumber(lost.total_pct, 1) })}</h3>
      <div class="design-shares">
        {shares.map(
          ([cause, points, color]) =>
            points !== null && (
              <Fragment key={cause}>
                <span>{t(cause)}</span>
                <span
                  class="design-share-bar"
                  style={{ width: `${(100 * points) / (lost.total_pct || 1)}%`, color }}
                />
                <strong>{formatNumber(points, 1)}</strong>
              </Fragment>
            ),
        )}
      </div>
      <p class="muted small prose">{t("lostNote")}</p>
    </div>
  );
}
