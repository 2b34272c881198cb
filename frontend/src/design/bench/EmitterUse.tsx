import type { JSX } from "preact";
import type { Schemas } from "../../api";
import { Chart } from "../../charts";
import { defineText, formatValue, noteText, PRESSURE_UNITS, withUnit } from "../../i18n";
import { Card, type Column, Table } from "../../ui";
import { formatProbability, numberColumn } from "../figures";
import { ageLabel, COEFFICIENTS } from "./EmitterCurve";

const common = defineText("design/common");
const t = defineText("design/emitter");

type Step = Schemas["UseComparison"];

/** The same emitters at each age: flow and uniformity against pressure, and Tukey's letters. */
export function EmitterUse({ test }: { test: Schemas["EmitterTestOut"] }): JSX.Element {
  const toKpa = PRESSURE_UNITS[test.curves[0]?.pressure_unit ?? "kpa"].toMetric;
  const pressure = { label: common("pressure"), unit: "kpa" } as const;
  const byAge = (figure: "mean_flow_l_h" | `${(typeof COEFFICIENTS)[number]}_pct`) =>
    test.curves.map((curve) => ({
      kind: "line" as const,
      markers: true,
      label: ageLabel(curve.hours),
      points: curve.pressures.map((step) => ({ x: step.pressure_kpa, y: step[figure] })),
    }));
  const ages = test.curves.map(
    ({ hours }): Column<Step> => ({
      header: withUnit(ageLabel(hours), "l_h"),
      numeric: true,
      cell: (step) => {
        const found = step.tests.find((one) => one.hours === hours);
        return `${formatValue(found?.mean_flow_l_h, "l_h", 3)} ${found?.letters ?? ""}`;
      },
    }),
  );
  return (
    <Card title={t("use")} tone="info">
      {test.use_finding && <p class="lead">{noteText(test.use_finding)}</p>}
      <div class="columns">
        <Chart
          title={t("flowByAge")}
          x={pressure}
          y={{ label: common("flow"), unit: "l_h", digits: 3, include: [0] }}
          series={byAge("mean_flow_l_h")}
        />
        {test.curves.some((curve) => curve.mean_cvf_pct !== null) &&
          COEFFICIENTS.map((name) => (
            <Chart
              key={name}
              title={t("uniformityByAge", { figure: name.toUpperCase() })}
              x={pressure}
              y={{ label: name.toUpperCase(), unit: "pct", include: [100] }}
              series={byAge(`${name}_pct`)}
            />
          ))}
      </div>
      <Table<Step>
        caption={t("use")}
        rows={test.use}
        columns={[
          numberColumn(common("pressure"), "kpa", (step) => toKpa(step.pressure)),
          ...ages,
          numberColumn("F", undefined, (step) => step.f, 2),
          { header: "p", cell: (step) => formatProbability(step.p_value), numeric: true },
        ]}
      />
      <p class="muted small">{common("letters")}</p>
    </Card>
  );
}
