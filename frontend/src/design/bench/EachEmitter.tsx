/** Each emitter's own flow at each age, at one pressure of a bench test. */

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Schemas } from "../../api";
import { Chart } from "../../charts";
import {
  defineText,
  formatPercent,
  formatQuantity,
  message,
  noteText,
  PRESSURE_UNITS,
} from "../../i18n";
import { Badge, Card, Select, Table } from "../../ui";
import { numberColumn } from "../figures";
import { ageLabel } from "./EmitterCurve";

const common = defineText("design/common");
const t = defineText("design/emitter");

type History = Schemas["EmitterHistory"];

function State({ state }: Pick<Schemas["AgedEmitter"], "state">): JSX.Element | null {
  if (state === null || state === "flowing") return null;
  return (
    <Badge tone={state === "plugged" ? "bad" : "warn"}>{message(`bench.state_${state}`)}</Badge>
  );
}

function Flows({ step: { emitters, tests } }: { step: Schemas["UseComparison"] }): JSX.Element {
  const ticks = emitters.map(({ emitter }, value) => ({ value, label: emitter }));
  return (
    <>
      <Chart
        title={t("eachEmitter")}
        x={{ label: t("emitter"), ticks }}
        y={{ label: common("flow"), unit: "l_h", digits: 3, include: [0] }}
        series={tests.map(({ hours }, age) => ({
          kind: "line",
          markers: true,
          label: ageLabel(hours),
          points: emitters.map((one, x) => ({ x, y: one.tests[age]?.flow_l_h ?? null })),
        }))}
      />
      <Table<History>
        caption={t("eachEmitter")}
        rows={[...emitters].sort((a, b) => kept(a) - kept(b))}
        pageSize={8}
        columns={[
          { header: t("emitter"), cell: (one) => one.emitter },
          {
            header: t("kept"),
            numeric: true,
            cell: ({ tests }) => (
              <>
                <State state={tests.at(-1)?.state ?? null} />{" "}
                {formatPercent(tests.at(-1)?.relative_flow_pct)}
              </>
            ),
          },
          ...tests.map(({ hours }, age) =>
            numberColumn<History>(
              ageLabel(hours),
              "l_h",
              (one) => one.tests[age]?.flow_l_h ?? null,
              3,
            ),
          ),
        ]}
      />
      <p class="muted small">{t("keptHint")}</p>
    </>
  );
}

/** Orders the worst first, and last those that cannot be compared. */
function kept({ tests }: History): number {
  const last = tests.at(-1);
  return last?.flow_l_h === 0 ? 0 : (last?.relative_flow_pct ?? Number.MAX_VALUE);
}

export function EachEmitter({ test }: { test: Schemas["EmitterTestOut"] }): JSX.Element {
  const [chosen, choose] = useState<string>();
  const toKpa = PRESSURE_UNITS[test.curves[0]?.pressure_unit ?? "kpa"].toMetric;
  const steps = test.use.filter(({ emitters }) => emitters.length > 0);
  const step =
    steps.find(({ pressure }) => String(pressure) === chosen) ??
    steps.find(({ pressure }) => pressure === test.emitters_pressure);
  return (
    <Card title={t("eachEmitter")} tone="info">
      {test.emitters_finding && <p class="lead">{noteText(test.emitters_finding)}</p>}
      {step && (
        <>
          <div class="fields">
            <Select
              label={t("showAt")}
              value={String(step.pressure)}
              onChange={choose}
              options={steps.map(({ pressure }) => ({
                value: String(pressure),
                label: formatQuantity(toKpa(pressure), "kpa"),
              }))}
            />
          </div>
          <Flows step={step} />
        </>
      )}
    </Card>
  );
}
