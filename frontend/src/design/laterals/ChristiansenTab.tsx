import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { api, call, type Schemas } from "../../api";
import { Chart } from "../../charts";
import { defineText } from "../../i18n";
import { Card, Checkbox, NumberField, Table } from "../../ui";
import { Calculation } from "../Calculation";
import { NumberListField, useNumbers } from "../fields";
import { headOf, numberColumn } from "../figures";
import { COUNT, PRESSURE } from "../limits";
import { LateralFields, type LateralProps } from "./LateralFields";
import { lateralOf } from "./lateralForm";

const common = defineText("design/common");
const lateral = defineText("design/lateral");
const t = defineText("design/lateralResults");

type Factor = Schemas["ChristiansenFactor"];

export function ChristiansenTab(props: LateralProps): JSX.Element {
  const [real, setReal] = useState(false);
  const [counts, setCounts] = useState([1, 2, 3, 5, 10, 20, 50, 100]);
  const [given, bind] = useNumbers({ m: 1.75, end_kpa: 100 });
  const outlets = [...new Set(counts)].sort((a, b) => a - b);
  const body = real
    ? { outlets, lateral: lateralOf(props.form), end_head_m: headOf(given.end_kpa ?? 0) }
    : { outlets, m: given.m };
  return (
    <Calculation
      inputs={body}
      calculate={() => call(api.POST("/api/v1/laterals/christiansen", { body }))}
      action={lateral("calculate")}
      result={({ factors }) => <Factors factors={factors} />}
    >
      <p class="prose">{lateral("aboutChristiansen")}</p>
      <Checkbox label={lateral("realLateral")} value={real} onChange={setReal} />
      {real && <LateralFields {...props} />}
      <div class="fields">
        <NumberListField
          label={lateral("outlets")}
          required
          {...COUNT}
          values={counts}
          onChange={setCounts}
        />
        {real ? (
          <NumberField label={lateral("endPressure")} required {...PRESSURE} {...bind("end_kpa")} />
        ) : (
          <NumberField label={lateral("flowExponent")} required min={1} max={2.5} {...bind("m")} />
        )}
      </div>
    </Calculation>
  );
}

function Factors({ factors }: { factors: Factor[] }): JSX.Element {
  const last = factors.at(-1);
  const line = (way: "formula" | "stepwise") => ({
    kind: "line" as const,
    markers: true,
    dashed: way === "formula",
    label: t(way),
    points: factors.map((factor) => ({ x: factor.outlets, y: factor[way] })),
  });
  return (
    <Card title={common("result")} tone="info">
      {last && (
        <p class="lead">
          {t("factorFinding", { count: last.outlets, share_pct: 100 * last.stepwise })}
        </p>
      )}
      <Chart
        title={lateral("christiansen")}
        x={{ label: lateral("outlets"), digits: 0 }}
        y={{ label: "F", digits: 4, include: [0] }}
        series={[line("stepwise"), line("formula")]}
      />
      <Table<Factor>
        caption={lateral("christiansen")}
        rows={factors}
        columns={[
          numberColumn(lateral("outlets"), undefined, (factor) => factor.outlets),
          numberColumn(t("formula"), undefined, (factor) => factor.formula, 4),
          numberColumn(t("stepwise"), undefined, (factor) => factor.stepwise, 4),
        ]}
      />
      <p class="muted small">F = 1/(m + 1) + 1/(2N) + √(m − 1)/(6N²)</p>
    </Card>
  );
}
