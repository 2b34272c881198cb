import type { JSX } from "preact";
import headLossExample from "../../../../examples/bench/head-loss.csv?raw";
import { api, call, type Schemas } from "../../api";
import { Chart, type Series } from "../../charts";
import { defineText, formatNumber } from "../../i18n";
import { href } from "../../shell";
import { NumberField, Table } from "../../ui";
import { useNumbers } from "../fields";
import { formatCoefficient, formatProbability, lawPoints, numberColumn } from "../figures";
import { LENGTH } from "../limits";
import { PipeResult } from "./PipeResult";
import { SheetTest } from "./SheetTest";

const bench = defineText("design/bench");
const common = defineText("design/common");
const t = defineText("design/pipe");

type Test = Schemas["HeadLossTestOut"];
type NamedLaw = Schemas["LossCurve"];

const FORMS = { flow: "J = a·Q^m", flow_diameter: "J = a·Q^m/D^n", flow_head: "J = a·Q^m/H^e" };

export function HeadLossBench(): JSX.Element {
  const [rig, bind] = useNumbers({ length_m: null });
  return (
    <SheetTest
      example={headLossExample}
      about={t("aboutHeadLoss")}
      options={rig}
      send={({ query, upload }) => {
        const params = { query: { ...query, ...rig } };
        return call(api.POST("/api/v1/bench/head-loss", { ...upload, params }));
      }}
      result={(test) => <HeadLossResult test={test} />}
    >
      <div class="fields">
        <NumberField label={t("length")} hint={t("ifNoColumn")} {...LENGTH} {...bind("length_m")} />
      </div>
    </SheetTest>
  );
}

/** Each run's readings and its own law, in metres lost per 100 m. With no runs, all as one. */
function lossSeries(test: Test): Series[] {
  const apart = test.curves.length > 0;
  const curves = apart ? test.curves : test.laws.slice(0, 1).map((law) => ({ name: "", law }));
  return curves.flatMap(({ name, law }, color): Series[] => {
    const readings = test.readings.filter((reading) => !apart || reading.curve === name);
    const points = readings.map((reading) => ({ x: reading.flow_l_h, y: 100 * reading.gradient }));
    const fitted = lawPoints(
      points.map((point) => point.x),
      (flow) => 100 * law.a * flow ** law.m,
    );
    return [
      { kind: "points", label: name || common("measured"), points, color },
      { kind: "line", label: `${common("fitted")} ${name}`.trim(), points: fitted, color },
    ];
  });
}

function lateralWith({ a, m, n, e }: Schemas["LossLawFit"]): string {
  const values = { loss_a: a, loss_m: m, loss_n: n, loss_e: e };
  const written = Object.entries(values).map(([name, value]) => [name, value.toPrecision(7)]);
  return href("/laterals", Object.fromEntries(written));
}

function HeadLossResult({ test }: { test: Test }): JSX.Element {
  const { pooling } = test;
  const laws = test.laws.map((law) => ({ name: FORMS[law.form], law }));
  return (
    <PipeResult test={test}>
      <Chart
        title={t("gradient")}
        x={{ label: common("flow"), unit: "l_h", digits: 0 }}
        y={{ label: t("gradient"), unit: "pct", digits: 2, include: [0] }}
        series={lossSeries(test)}
      />
      <Table<NamedLaw>
        caption={t("laws")}
        rows={[...laws, ...test.curves]}
        columns={[
          { header: t("law"), cell: (row) => <span class="nowrap">{row.name}</span> },
          { header: "a", cell: (row) => formatCoefficient(row.law.a), numeric: true },
          numberColumn("m", undefined, (row) => row.law.m, 4),
          numberColumn("n", undefined, (row) => row.law.n || null, 4),
          numberColumn("e", undefined, (row) => row.law.e || null, 4),
          numberColumn("R²", undefined, (row) => row.law.r2, 4),
          {
            header: bench("actions"),
            hideHeader: true,
            cell: (row) => (
              <a class="nowrap" href={lateralWith(row.law)}>
                {bench("useInLateral")}
                <span class="visually-hidden">: {row.name}</span>
              </a>
            ),
          },
        ]}
      />
      <p class="muted small">{t("lawUnits")}</p>
      {pooling && (
        <p>
          {t(pooling.can_pool ? "canPool" : "cannotPool")}{" "}
          {`F(${pooling.df_between}; ${pooling.df_within}) = ${formatNumber(pooling.f, 2)}; `}
          {`p ${formatProbability(pooling.p_value)}`}
        </p>
      )}
    </PipeResult>
  );
}
