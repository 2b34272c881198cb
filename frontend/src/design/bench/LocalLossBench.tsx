import type { JSX } from "preact";
import localLossExample from "../../../../examples/bench/local-loss.csv?raw";
import { api, call, type Schemas } from "../../api";
import { Chart } from "../../charts";
import { defineText, formatNumber, formatQuantity } from "../../i18n";
import { href } from "../../shell";
import { Figure, Figures, NumberField } from "../../ui";
import { useNumbers } from "../fields";
import { formatCoefficient, formatLimits, lawPoints } from "../figures";
import { BLASIUS_A, BORE, COUNT, FRICTION_A, LENGTH, TEMPERATURE } from "../limits";
import { PipeResult } from "./PipeResult";
import { SaveModel } from "./SaveModel";
import { type SheetRequest, SheetTest } from "./SheetTest";

const bench = defineText("design/bench");
const common = defineText("design/common");
const t = defineText("design/pipe");

type Test = Schemas["LocalLossTestOut"];

export function LocalLossBench(): JSX.Element {
  const [rig, bind] = useNumbers({
    emitters: null,
    diameter_mm: null,
    length_m: null,
    temperature_c: 20,
    friction_a: BLASIUS_A,
    reynolds: null,
  });

  function send({ query, upload }: SheetRequest): Promise<Test> {
    const required = {
      emitters: rig.emitters ?? 0,
      diameter_mm: rig.diameter_mm ?? 0,
      friction_a: rig.friction_a ?? BLASIUS_A,
    };
    const params = { query: { ...query, ...rig, ...required } };
    return call(api.POST("/api/v1/bench/local-loss", { ...upload, params }));
  }

  function describeExample(): void {
    bind("emitters").onChange(40);
    bind("diameter_mm").onChange(13.4);
  }

  return (
    <SheetTest
      example={localLossExample}
      onExample={describeExample}
      about={t("aboutLocalLoss")}
      options={rig}
      send={send}
      result={(test) => <LocalLossResult test={test} />}
    >
      <div class="fields">
        <NumberField label={t("sealed")} required {...COUNT} {...bind("emitters")} />
        <NumberField label={common("bore")} required {...BORE} {...bind("diameter_mm")} />
        <NumberField label={t("length")} hint={t("ifNoPlain")} {...LENGTH} {...bind("length_m")} />
        <NumberField label={common("temperature")} {...TEMPERATURE} {...bind("temperature_c")} />
        <NumberField label={t("plainA")} {...FRICTION_A} {...bind("friction_a")} />
        <NumberField
          label={t("reynolds")}
          hint={t("reynoldsHint")}
          min={1}
          max={1e7}
          {...bind("reynolds")}
        />
      </div>
    </SheetTest>
  );
}

function LocalLossResult({ test }: { test: Test }): JSX.Element {
  const law = test.power_law;
  const loss = { label: t("emitterLoss"), unit: "mm", include: [0] } as const;
  const against = (x: (point: Schemas["LocalLossPoint"]) => number, fit: (x: number) => number) => {
    const points = test.points.map((point) => ({ x: x(point), y: 1000 * point.local_loss_m }));
    const fitted = lawPoints(test.points.map(x), fit);
    return [
      { kind: "points", label: common("measured"), points, color: 0 },
      { kind: "line", label: common("fitted"), points: fitted, color: 0 },
    ] as const;
  };
  const values = { kl: test.kl, inner_diameter_mm: test.diameter_mm };
  return (
    <PipeResult test={test} actions={<SaveModel values={values} />}>
      <div class="columns">
        <Chart
          title={t("lossByVelocity")}
          x={{ label: "V²/2g", unit: "mm" }}
          y={loss}
          series={against(
            (point) => 1000 * point.velocity_head_m,
            (kinetic_mm) => test.kl * kinetic_mm,
          )}
        />
        {law && (
          <Chart
            title={t("lossByFlow")}
            x={{ label: common("flow"), unit: "l_h", digits: 0 }}
            y={loss}
            series={against(
              (point) => point.flow_l_h,
              (flow) => 1000 * law.a * flow ** law.b,
            )}
          />
        )}
      </div>
      <Figures>
        <Figure
          label="KL"
          value={formatNumber(test.kl, 3)}
          detail={formatLimits(test.kl_interval, 3)}
          explanation={<p>hf = KL·V²/2g; R² = {formatNumber(test.r2, 4)}</p>}
        />
        <Figure
          label={t("equivalent")}
          value={formatQuantity(test.equivalent_length_m, "m", 3)}
          detail={`Re = ${formatNumber(test.reynolds, 0)}`}
          explanation={<p>Le = KL·D/f</p>}
        />
        {law && <Figure label="a" value={formatCoefficient(law.a)} detail="hf = a·Q^b (m, L/h)" />}
        {law && (
          <Figure
            label="b"
            value={formatNumber(law.b, 4)}
            detail={formatLimits(law.b_interval, 4)}
          />
        )}
      </Figures>
      {law && (
        <p>
          <a
            href={href("/laterals", {
              diameter_mm: String(test.diameter_mm),
              insertion_a: law.a.toPrecision(7),
              insertion_b: law.b.toPrecision(7),
            })}
          >
            {bench("useInLateral")}
          </a>
        </p>
      )}
    </PipeResult>
  );
}
