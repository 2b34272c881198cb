import type { JSX } from "preact";
import frictionExample from "../../../../examples/bench/friction.csv?raw";
import { api, call, type Schemas } from "../../api";
import { Chart } from "../../charts";
import { defineText, formatNumber, formatQuantity } from "../../i18n";
import { Figure, Figures, NumberField } from "../../ui";
import { useNumbers } from "../fields";
import { formatLimits, lawPoints } from "../figures";
import { BLASIUS_A, BORE, FRICTION_A, LENGTH, TEMPERATURE } from "../limits";
import { PipeResult } from "./PipeResult";
import { SaveModel } from "./SaveModel";
import { SheetTest } from "./SheetTest";

const common = defineText("design/common");
const t = defineText("design/pipe");

export function FrictionBench(): JSX.Element {
  const [rig, bind] = useNumbers({
    length_m: null,
    diameter_mm: null,
    temperature_c: 20,
    friction_a: BLASIUS_A,
  });
  const hint = t("ifNoColumn");
  return (
    <SheetTest
      example={frictionExample}
      about={t("aboutFriction")}
      options={rig}
      send={({ query, upload }) => {
        const params = { query: { ...query, ...rig, friction_a: rig.friction_a ?? BLASIUS_A } };
        return call(api.POST("/api/v1/bench/friction", { ...upload, params }));
      }}
      result={(test) => <FrictionResult test={test} />}
    >
      <div class="fields">
        <NumberField label={t("length")} hint={hint} {...LENGTH} {...bind("length_m")} />
        <NumberField label={common("bore")} hint={hint} {...BORE} {...bind("diameter_mm")} />
        <NumberField
          label={common("temperature")}
          hint={hint}
          {...TEMPERATURE}
          {...bind("temperature_c")}
        />
        <NumberField label={t("plainA")} {...FRICTION_A} {...bind("friction_a")} />
      </div>
    </SheetTest>
  );
}

function FrictionResult({ test }: { test: Schemas["FrictionTestOut"] }): JSX.Element {
  const used = test.points.filter((point) => point.used);
  const factors = used.map((point) => ({ x: point.reynolds, y: point.factor }));
  const bores = used.map((point) => ({ x: point.flow_l_h, y: point.hydraulic_diameter_mm }));
  const bore_mm = test.hydraulic_diameter_mm;
  const law = (a: number) =>
    lawPoints(
      used.map((point) => point.reynolds),
      (reynolds) => a * reynolds ** -0.25,
    );
  return (
    <PipeResult test={test} actions={<SaveModel values={{ inner_diameter_mm: bore_mm }} />}>
      <div class="columns">
        {test.a !== null && (
          <Chart
            title={t("factor")}
            x={{ label: t("reynolds"), digits: 0 }}
            y={{ label: t("factor"), digits: 4 }}
            series={[
              { kind: "points", label: common("measured"), points: factors, color: 0 },
              { kind: "line", label: common("fitted"), points: law(test.a), color: 0 },
              { kind: "line", label: "Blasius", points: law(BLASIUS_A), color: 1, dashed: true },
            ]}
          />
        )}
        <Chart
          title={t("hydraulicBore")}
          x={{ label: common("flow"), unit: "l_h", digits: 0 }}
          y={{
            label: t("hydraulicBore"),
            unit: "mm",
            digits: 2,
            include: [0.98 * bore_mm, 1.02 * bore_mm],
          }}
          series={[{ kind: "points", label: t("hydraulicBore"), points: bores }]}
        />
      </div>
      <Figures>
        <Figure
          label="a"
          value={formatNumber(test.a, 4)}
          detail={formatLimits(test.a_interval, 4)}
          explanation={<p>f = a·Re^(−1/4)</p>}
        />
        <Figure label="R²" value={formatNumber(test.r2, 4)} />
        <Figure
          label="K3"
          value={formatNumber(test.k3, 5)}
          explanation={<p>K3 = 8a·(π/4)^(1/4)/(g·π²)</p>}
        />
        <Figure
          label={t("hydraulicBore")}
          value={formatQuantity(bore_mm, "mm", 2)}
          detail={`a = ${formatNumber(test.reference_a, 4)}`}
          explanation={<p>{t("boreFormula")}</p>}
        />
      </Figures>
    </PipeResult>
  );
}
