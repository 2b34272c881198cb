import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { api, call, type Schemas } from "../../api";
import { Chart, type Point } from "../../charts";
import { defineText, formatPercent, formatQuantity } from "../../i18n";
import { Card, Facts, Figure, Figures, NoteList, NumberField, Table } from "../../ui";
import { Calculation } from "../Calculation";
import { FieldGroup, useNumbers } from "../fields";
import { formatHead, headOf, kpaOf, numberColumn } from "../figures";
import { COUNT, PRESSURE } from "../limits";
import { HeadAtField, LateralFields, type LateralProps } from "./LateralFields";
import { emittersOf, lateralOf } from "./lateralForm";

const common = defineText("design/common");
const lateral = defineText("design/lateral");
const t = defineText("design/lateralResults");

type Profile = Schemas["ProfileOut"];
type UniformityRow = Schemas["Coefficients"] & { name: string };

const CHART_POINTS = 100;

export function ProfileTab(props: LateralProps): JSX.Element {
  const { block } = props;
  const [at, setAt] = useState<"inlet" | "end">("inlet");
  const [run, bind] = useNumbers({
    emitters: block ? emittersOf(block, props.form.spacing_m) : null,
    pressure_kpa: block?.inlet_pressure_kpa ?? 100,
    emitters_per_plant: block?.emitters_per_plant ?? 1,
    flush_velocity_m_s: 0.3,
    flush_outlet_kpa: 10,
  });
  const body = {
    lateral: lateralOf(props.form),
    emitters: run.emitters ?? 0,
    [`${at}_head_m`]: headOf(run.pressure_kpa ?? 0),
    cvf_pct: props.form.cvf_pct,
    emitters_per_plant: run.emitters_per_plant ?? 1,
    flush_velocity_m_s: run.flush_velocity_m_s ?? 0,
    flush_outlet_head_m: headOf(run.flush_outlet_kpa ?? 0),
  };
  const length_m = run.emitters && props.form.spacing_m && run.emitters * props.form.spacing_m;
  return (
    <Calculation
      inputs={body}
      calculate={() => call(api.POST("/api/v1/laterals/profile", { body }))}
      action={lateral("calculate")}
      result={(profile) => <ProfileResult profile={profile} />}
    >
      <LateralFields {...props} />
      <FieldGroup title={lateral("operation")}>
        <NumberField
          label={lateral("emitters")}
          hint={length_m ? formatQuantity(length_m, "m") : undefined}
          required
          {...COUNT}
          {...bind("emitters")}
        />
        <NumberField label={common("pressure")} required {...PRESSURE} {...bind("pressure_kpa")} />
        <HeadAtField value={at} onChange={setAt} />
        <NumberField
          label={lateral("perPlant")}
          min={1}
          max={1000}
          {...bind("emitters_per_plant")}
        />
        <NumberField
          label={lateral("flushVelocity")}
          unit="m_s"
          required
          min={0.05}
          max={3}
          {...bind("flush_velocity_m_s")}
        />
        <NumberField
          label={lateral("flushOutlet")}
          unit="kpa"
          min={0}
          max={490}
          {...bind("flush_outlet_kpa")}
        />
      </FieldGroup>
    </Calculation>
  );
}

/** Every emitter of a short lateral, and evenly spaced ones of a long one, both ends included. */
function along(profile: Profile, values: readonly number[]): Point[] {
  const stride = Math.ceil(profile.emitters / CHART_POINTS);
  return profile.distance_m
    .map((x, index) => ({ x, y: values[index] ?? null }))
    .filter((_, index) => index % stride === 0 || index === profile.emitters - 1);
}

function ProfileResult({ profile }: { profile: Profile }): JSX.Element {
  const distance = { label: common("distance"), unit: "m", include: [0] } as const;
  const [pressure, flow] = [common("pressure"), t("emitterFlow")];
  const finding = t("profileFinding", {
    length_m: profile.length_m,
    inflow: formatQuantity(profile.inflow_l_h, "l_h", 0),
    inlet_kpa: kpaOf(profile.inlet_head_m),
    end_kpa: kpaOf(profile.end_head_m),
    variation_pct: profile.flow_variation_over_max_pct,
  });
  return (
    <>
      <Card title={common("result")} tone={profile.warnings.length ? "warn" : "info"}>
        <p class="lead">{finding}</p>
        <NoteList notes={profile.warnings} />
        <div class="columns">
          <Chart
            title={t("pressureAlong")}
            x={distance}
            y={{ label: pressure, unit: "kpa" }}
            series={[
              { kind: "line", label: pressure, points: along(profile, profile.head_m.map(kpaOf)) },
            ]}
          />
          <Chart
            title={t("flowAlong")}
            x={distance}
            y={{ label: flow, unit: "l_h", digits: 3 }}
            series={[{ kind: "line", label: flow, points: along(profile, profile.flow_l_h) }]}
          />
        </div>
        <Facts
          items={[
            [t("meanFlow"), formatQuantity(profile.mean_flow_l_h, "l_h")],
            ["qmax/qmin − 1", formatPercent(profile.flow_variation_over_min_pct)],
            ["(qmax − qmin)/qmax", formatPercent(profile.flow_variation_over_max_pct)],
            [t("lowest"), formatHead(profile.min_head_m)],
            [t("frictionLoss"), formatHead(profile.friction_loss_m)],
            [t("localLoss"), formatHead(profile.local_loss_m)],
            [t("rise"), formatQuantity(profile.rise_m, "m", 2)],
            [t("velocity"), formatQuantity(profile.inlet_velocity_m_s, "m_s")],
          ]}
        />
      </Card>
      <div class="columns">
        <Uniformity expected={profile.uniformity} />
        <Card title={t("flushing")} subtitle={t("flushingAt", profile.flushing)}>
          <Figures>
            <Figure
              label={t("inflow")}
              value={formatQuantity(profile.flushing.inflow_l_h, "l_h", 0)}
            />
            <Figure label={t("inletPressure")} value={formatHead(profile.flushing.inlet_head_m)} />
          </Figures>
        </Card>
      </div>
    </>
  );
}

function Uniformity({ expected }: { expected: Schemas["ExpectedUniformity"] }): JSX.Element {
  const { hydraulic, with_manufacture } = expected;
  const rows = [
    hydraulic && { name: t("hydraulicsAlone"), ...hydraulic },
    with_manufacture && { name: t("withManufacture"), ...with_manufacture },
  ].filter((row) => row !== null);
  return (
    <Card title={t("uniformity")}>
      <Figures>
        <Figure
          label={t("designEu")}
          value={formatPercent(expected.design_eu_pct)}
          detail={expected.design_eu_pct === null && t("needsCvf")}
          explanation={<p>{t("designEuFormula")}</p>}
        />
      </Figures>
      <Table<UniformityRow>
        caption={t("uniformity")}
        rows={rows}
        columns={[
          { header: t("uniformity"), hideHeader: true, cell: (row) => row.name },
          numberColumn("CVQ", "pct", (row) => row.cvq_pct),
          numberColumn("CUC", "pct", (row) => row.cuc_pct),
          numberColumn("CUD", "pct", (row) => row.cud_pct),
          numberColumn("CUE", "pct", (row) => row.cue_pct),
        ]}
      />
    </Card>
  );
}
