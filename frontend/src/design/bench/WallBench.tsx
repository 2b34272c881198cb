import type { JSX } from "preact";
import { useState } from "preact/hooks";
import burstExample from "../../../../examples/bench/burst.csv?raw";
import diameterExample from "../../../../examples/bench/diameter.csv?raw";
import { api, call, type Schemas } from "../../api";
import { Chart } from "../../charts";
import { defineText, formatNumber, formatQuantity, NO_VALUE } from "../../i18n";
import { Facts, Figure, Figures, NumberField, Table } from "../../ui";
import {
  formatHead,
  formatLimits,
  formatProbability,
  headOf,
  kpaOf,
  lawPoints,
  numberColumn,
} from "../figures";
import { PipeResult } from "./PipeResult";
import { SheetTest } from "./SheetTest";

const common = defineText("design/common");
const t = defineText("design/pipe");

export function DiameterBench(): JSX.Element {
  return (
    <SheetTest
      example={diameterExample}
      about={t("aboutDiameter")}
      send={({ query, upload }) =>
        call(api.POST("/api/v1/bench/diameter", { ...upload, params: { query } }))
      }
      result={(test) => <DiameterResult test={test} />}
    />
  );
}

function DiameterResult({ test }: { test: Schemas["DiameterTestOut"] }): JSX.Element {
  const means = test.pressures.map((step) => ({ x: kpaOf(step.head_m), y: step.mean_diameter_mm }));
  const law = lawPoints(
    means.map((point) => point.x),
    (kpa) => test.c * headOf(kpa) ** test.d,
  );
  return (
    <PipeResult test={test}>
      <Chart
        title={t("swelling")}
        x={{ label: common("pressure"), unit: "kpa" }}
        y={{ label: common("bore"), unit: "mm", digits: 3 }}
        series={[
          { kind: "points", label: common("measured"), points: means, color: 0 },
          { kind: "line", label: common("fitted"), points: law, color: 0 },
        ]}
      />
      <p>{t("diameterLaw")}</p>
      <Figures>
        <Figure
          label="c"
          value={formatNumber(test.c, 3)}
          detail={formatLimits(test.c_interval, 3)}
        />
        <Figure
          label="d"
          value={formatNumber(test.d, 4)}
          detail={formatLimits(test.d_interval, 4)}
        />
        <Figure label="R²" value={formatNumber(test.r2, 4)} />
        <Figure
          label="F"
          value={formatNumber(test.f, 2)}
          detail={`p ${formatProbability(test.p_value)}`}
        />
      </Figures>
      <Table<Schemas["DiameterStep"]>
        caption={t("swelling")}
        rows={test.pressures}
        columns={[
          numberColumn(common("pressure"), "kpa", (step) => kpaOf(step.head_m)),
          numberColumn("n", undefined, (step) => step.n),
          numberColumn(common("mean"), "mm", (step) => step.mean_diameter_mm, 3),
          numberColumn(t("sd"), "mm", (step) => step.sd_mm, 3),
          numberColumn(common("fitted"), "mm", (step) => step.fitted_diameter_mm, 3),
          { header: "Tukey", cell: (step) => step.letters ?? NO_VALUE },
        ]}
      />
      <p class="muted small">{common("letters")}</p>
    </PipeResult>
  );
}

export function BurstBench(): JSX.Element {
  const [working_kpa, setWorking] = useState<number | null>(null);
  const working_head_m = working_kpa && headOf(working_kpa);
  return (
    <SheetTest
      example={burstExample}
      about={t("aboutBurst")}
      options={working_kpa}
      send={({ query, upload }) => {
        const params = { query: { ...query, working_head_m } };
        return call(api.POST("/api/v1/bench/burst", { ...upload, params }));
      }}
      result={(test) => <BurstResult test={test} working_kpa={working_kpa} />}
    >
      <div class="fields">
        <NumberField
          label={t("working")}
          unit="kpa"
          min={1}
          max={20_000}
          value={working_kpa}
          onChange={setWorking}
        />
      </div>
    </SheetTest>
  );
}

interface BurstProps {
  test: Schemas["BurstTestOut"];
  working_kpa: number | null;
}

function BurstResult({ test, working_kpa }: BurstProps): JSX.Element {
  const { head_m: head, distance_m: distance } = test;
  const placed = distance?.n === head.n;
  const points = test.samples.map((sample, index) => ({
    x: placed ? (sample.distance_m ?? 0) : index + 1,
    y: kpaOf(sample.head_m),
    note: sample.place ?? undefined,
  }));
  return (
    <PipeResult test={test}>
      <Chart
        title={t("burstPressure")}
        x={placed ? { label: common("distance"), unit: "m" } : { label: t("sample") }}
        y={{ label: t("burstPressure"), unit: "kpa", include: [0] }}
        series={[{ kind: "points", label: t("burstPressure"), points }]}
        marks={working_kpa ? [{ y: working_kpa, label: t("working") }] : []}
      />
      <Figures>
        <Figure label={common("mean")} value={formatHead(head.mean)} detail={`n = ${head.n}`} />
        <Figure label={t("sd")} value={formatHead(head.sd)} />
        <Figure label={t("weakest")} value={formatHead(head.min)} />
        <Figure label={t("strongest")} value={formatHead(head.max)} />
        {distance && (
          <Figure label={t("meanDistance")} value={formatQuantity(distance.mean, "m", 2)} />
        )}
        {test.safety_factor !== null && (
          <Figure
            label={t("safety")}
            value={formatNumber(test.safety_factor, 2)}
            detail={t("safetyFormula")}
          />
        )}
      </Figures>
      {Object.keys(test.places).length > 0 && (
        <>
          <h3>{t("places")}</h3>
          <Facts items={Object.entries(test.places)} />
        </>
      )}
    </PipeResult>
  );
}
