import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { api, call, type Schemas } from "../../api";
import { Chart } from "../../charts";
import {
  defineText,
  formatPercent,
  formatQuantity,
  formatValue,
  noteText,
  withUnit,
} from "../../i18n";
import { Card, type Column, Figure, Figures, NoteList, NumberField, Select, Table } from "../../ui";
import { Calculation } from "../Calculation";
import { FieldGroup, NumberListField, useNumbers } from "../fields";
import { headOf, kpaOf, numberColumn } from "../figures";
import { PERCENT, PRESSURE, SLOPE, SPACING } from "../limits";
import { HeadAtField, LateralFields, type LateralProps } from "./LateralFields";
import { lateralOf } from "./lateralForm";

const common = defineText("design/common");
const lateral = defineText("design/lateral");
const t = defineText("design/lateralResults");

type Found = Schemas["LongestOut"];
type Case = Schemas["LongestCaseOut"];
type Method = (typeof METHODS)[number];

const METHODS = ["step_by_step", "closed_form", "statistical"] as const;
const DEFINITIONS = { "over-min": "qmax/qmin − 1", "over-max": "(qmax − qmin)/qmax" };

const distinct = <Value,>(values: readonly Value[]) => [...new Set(values)];

export function LongestTab(props: LateralProps): JSX.Element {
  const [head_at, setHeadAt] = useState<"inlet" | "end">("inlet");
  const [definition, setDefinition] = useState<Found["definition"]>("over-min");
  const [pressures, setPressures] = useState([props.block?.inlet_pressure_kpa ?? 100]);
  const [slopes, setSlopes] = useState<number[]>([]);
  const [spacings, setSpacings] = useState<number[]>([]);
  const [limits, bind] = useNumbers({ variation_pct: 10, cvq_pct: null });
  const described = lateralOf(props.form);
  const body = {
    lateral: described,
    heads_m: distinct(pressures).map(headOf),
    head_at,
    slopes_pct: distinct([described.slope_pct ?? 0, ...slopes]).sort((a, b) => a - b),
    spacings_m: distinct([described.spacing_m, ...spacings]).sort((a, b) => a - b),
    flow_variation_pct: limits.variation_pct ?? 0,
    definition,
    cvf_pct: props.form.cvf_pct,
    cvq_pct: props.form.cvf_pct === null ? null : limits.cvq_pct,
  };
  return (
    <Calculation
      inputs={body}
      calculate={() => call(api.POST("/api/v1/laterals/longest", { body }))}
      action={lateral("calculate")}
      result={(found) => <LongestResult found={found} />}
    >
      <LateralFields {...props} />
      <FieldGroup title={lateral("limit")}>
        <NumberField
          label={lateral("variation")}
          unit="pct"
          required
          min={0.1}
          max={60}
          {...bind("variation_pct")}
        />
        <Select
          label={lateral("definition")}
          value={definition}
          onChange={setDefinition}
          options={(["over-min", "over-max"] as const).map((value) => ({
            value,
            label: DEFINITIONS[value],
          }))}
        />
        <NumberField
          label="CVq"
          hint={lateral("cvqHint")}
          disabled={props.form.cvf_pct === null}
          {...PERCENT}
          {...bind("cvq_pct")}
        />
      </FieldGroup>
      <FieldGroup title={lateral("cases")}>
        <NumberListField
          label={lateral("pressures")}
          required
          {...PRESSURE}
          values={pressures}
          onChange={setPressures}
        />
        <HeadAtField value={head_at} onChange={setHeadAt} />
        <NumberListField
          label={lateral("slopes")}
          {...SLOPE}
          values={slopes}
          onChange={setSlopes}
        />
        <NumberListField
          label={lateral("spacings")}
          {...SPACING}
          values={spacings}
          onChange={setSpacings}
        />
      </FieldGroup>
    </Calculation>
  );
}

function LongestResult({ found }: { found: Found }): JSX.Element {
  const [only] = found.cases.length === 1 ? found.cases : [];
  const lengths = found.cases.flatMap((one) => one.step_by_step.length_m ?? []);
  const figures = {
    shortest_m: Math.min(...lengths),
    longest_m: Math.max(...lengths),
    variation_pct: found.flow_variation_pct,
    definition: DEFINITIONS[found.definition],
  };
  const finding = lengths.length === 0 ? "noLength" : only ? "oneLength" : "manyLengths";
  return (
    <Card title={common("result")} tone={lengths.length ? "info" : "warn"}>
      <p class="lead">{t(finding, figures)}</p>
      <NoteList notes={found.warnings} />
      {only ? <OneCase found={only} /> : <ManyCases cases={found.cases} />}
      <p class="muted small prose">{t("methods", { cvq: formatPercent(found.cvq_pct, 2) })}</p>
    </Card>
  );
}

function OneCase({ found }: { found: Case }): JSX.Element {
  const points = METHODS.map((method, x) => ({ x, y: found[method].length_m }));
  const ticks = METHODS.map((method, value) => ({ value, label: t(method) }));
  return (
    <>
      {points.some((point) => point.y !== null) && (
        <Chart
          title={lateral("longest")}
          x={{ label: t("method"), ticks }}
          y={{ label: t("length"), unit: "m" }}
          series={[{ kind: "bars", label: t("length"), points }]}
        />
      )}
      <Figures>
        {METHODS.map((method) => {
          const { length_m, emitters, reason } = found[method];
          return (
            <Figure
              key={method}
              label={t(method)}
              value={formatQuantity(length_m, "m")}
              detail={reason ? noteText(reason) : t("emitterCount", { count: emitters })}
            />
          );
        })}
      </Figures>
    </>
  );
}

const DIMENSIONS = [
  { label: () => common("pressure"), unit: "kpa", of: (one: Case) => kpaOf(one.head_m) },
  { label: () => lateral("slope"), unit: "pct", of: (one: Case) => one.slope_pct },
  { label: () => common("spacing"), unit: "m", of: (one: Case) => one.spacing_m },
] as const;

function ManyCases({ cases }: { cases: Case[] }): JSX.Element {
  const [method, setMethod] = useState<Method>("step_by_step");
  // The first thing that varies is the axis. Each setting of the others is a line.
  const [axis = DIMENSIONS[0], ...others] = DIMENSIONS.filter(
    (dimension) => distinct(cases.map(dimension.of)).length > 1,
  );
  const lineOf = (one: Case) =>
    others
      .map(({ label, unit, of }) => `${label()} ${formatQuantity(of(one), unit, 2)}`)
      .join("; ");
  const series = distinct(cases.map(lineOf)).map((label) => ({
    kind: "line" as const,
    markers: true,
    label: label || t(method),
    points: cases
      .filter((one) => lineOf(one) === label)
      .map((one) => ({ x: axis.of(one), y: one[method].length_m }))
      .sort((a, b) => a.x - b.x),
  }));
  const reasons = distinct(
    cases.flatMap((one) => METHODS.flatMap((name) => one[name].reason ?? []).map(noteText)),
  );
  const lengthColumn = (name: Method): Column<Case> => ({
    header: withUnit(t(name), "m"),
    numeric: true,
    cell: ({ [name]: { length_m, reason } }) =>
      reason ? `– [${reasons.indexOf(noteText(reason)) + 1}]` : formatValue(length_m, "m"),
  });
  return (
    <>
      <div class="fields">
        <Select
          label={t("charted")}
          value={method}
          onChange={setMethod}
          options={METHODS.map((value) => ({ value, label: t(value) }))}
        />
      </div>
      <Chart
        title={lateral("longest")}
        x={{ label: axis.label(), unit: axis.unit }}
        y={{ label: t("length"), unit: "m", include: [0] }}
        series={series}
      />
      <Table<Case>
        caption={lateral("longest")}
        rows={cases}
        columns={[
          numberColumn(common("spacing"), "m", (one) => one.spacing_m, 2),
          numberColumn(lateral("slope"), "pct", (one) => one.slope_pct),
          numberColumn(common("pressure"), "kpa", (one) => kpaOf(one.head_m)),
          ...METHODS.map(lengthColumn),
        ]}
      />
      {reasons.map((reason, index) => (
        <p key={reason} class="small">
          [{index + 1}] {reason}
        </p>
      ))}
    </>
  );
}
