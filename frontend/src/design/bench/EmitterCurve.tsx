import type { JSX } from "preact";
import type { Schemas } from "../../api";
import { Chart, type Series } from "../../charts";
import {
  defineText,
  formatNumber,
  formatPercent,
  message,
  noteText,
  PRESSURE_UNITS,
} from "../../i18n";
import { Badge, Card, ClassBadge, Facts, Figure, Figures, NoteList, Table } from "../../ui";
import { formatLimits, formatProbability, lawPoints, numberColumn } from "../figures";
import { SaveModel } from "./SaveModel";

const common = defineText("design/common");
const t = defineText("design/emitter");

type Curve = Schemas["EmitterCurveOut"];
type Step = Schemas["PressureStep"];

const ISO_LIMIT_PCT = 7;
export const COEFFICIENTS = ["cud", "cuc", "cue"] as const;

export function ageLabel(hours: number | null): string {
  return hours === null ? t("curve") : t("after", { use_h: hours });
}

/** The fitted curve in kPa, over the pressures that it was fitted to. */
function fittedPoints({ k, x, pressure_unit, pressures }: Curve): { x: number; y: number }[] {
  if (k === null || x === null) return [];
  const fitted = pressures.filter((step) => step.fitted_flow_l_h !== null);
  return lawPoints(
    fitted.map((step) => step.pressure_kpa),
    (kpa) => k * PRESSURE_UNITS[pressure_unit].toDisplay(kpa) ** x,
  );
}

export function EmitterCurve({ curve }: { curve: Curve }): JSX.Element {
  const pressure = { label: common("pressure"), unit: "kpa" } as const;
  const variation = curve.pressures.map((step) => ({ x: step.pressure_kpa, y: step.cvf_pct }));
  return (
    <Card
      title={ageLabel(curve.hours)}
      tone={curve.poor_fit ? "warn" : "info"}
      actions={<SaveModel values={curve.emitter_model} />}
    >
      <p class="lead">{noteText(curve.finding)}</p>
      <NoteList notes={curve.warnings} />
      <div class="columns">
        <Chart
          title={t("curve")}
          x={pressure}
          y={{ label: common("flow"), unit: "l_h", digits: 3, include: [0] }}
          series={flowSeries(curve)}
        />
        {curve.mean_cvf_pct !== null && (
          <Chart
            title={t("variation")}
            x={pressure}
            y={{ label: "CVf", unit: "pct", include: [0] }}
            series={[{ kind: "line", markers: true, label: "CVf", points: variation }]}
            marks={[{ y: ISO_LIMIT_PCT, label: t("isoLimit") }]}
          />
        )}
        {curve.mean_cvf_pct !== null && (
          <Chart
            title={t("uniformityByPressure")}
            x={pressure}
            y={{ label: t("uniformity"), unit: "pct", include: [90, 100] }}
            series={COEFFICIENTS.map((name) => ({
              kind: "line",
              markers: true,
              label: name.toUpperCase(),
              points: curve.pressures.map((step) => ({
                x: step.pressure_kpa,
                y: step[`${name}_pct`],
              })),
            }))}
          />
        )}
      </div>
      <CurveFigures curve={curve} />
      <CurveTables curve={curve} />
    </Card>
  );
}

function flowSeries(curve: Curve): Series[] {
  const toKpa = PRESSURE_UNITS[curve.pressure_unit].toMetric;
  const means = curve.pressures.map((step) => ({ x: step.pressure_kpa, y: step.mean_flow_l_h }));
  const listed = curve.catalogue.map((at) => ({ x: toKpa(at.pressure), y: at.catalogue_flow_l_h }));
  const series: Series[] = [
    { kind: "points", label: common("measured"), points: means, color: 0 },
    { kind: "line", label: common("fitted"), points: fittedPoints(curve), color: 0 },
    { kind: "points", label: t("catalogue"), points: listed, color: 1 },
  ];
  return series.filter((one) => one.points.length > 0);
}

function IsoBadge({ passes }: { passes: boolean | null }): JSX.Element | null {
  if (passes === null) return null;
  return (
    <Badge tone={passes ? "good" : "bad"} icon={passes ? "check" : "alert"}>
      {t(passes ? "passes" : "fails")}
    </Badge>
  );
}

function CurveFigures({ curve }: { curve: Curve }): JSX.Element {
  const { iso_9261: iso, sample } = curve;
  const classes = Object.entries(curve.cvf_classes);
  return (
    <>
      <Figures>
        <Figure
          label={`k (L/h, ${PRESSURE_UNITS[curve.pressure_unit].symbol})`}
          value={formatNumber(curve.k, 4)}
          detail={formatLimits(curve.k_interval, 4)}
          explanation={<p>{t("curveFormula")}</p>}
        />
        <Figure
          label="x"
          value={formatNumber(curve.x, 4)}
          detail={formatLimits(curve.x_interval, 4)}
        />
        <Figure label="R²" value={formatNumber(curve.r2, 4)} />
        <Figure
          label={t("meanCvf")}
          value={formatPercent(curve.mean_cvf_pct)}
          badge={<ClassBadge value={classes[0]?.[1]} />}
          detail={formatLimits(sample.cvf_interval_pct, 1)}
          explanation={<p>{t("cvfFormula")}</p>}
        />
        <Figure
          label={t("isoCv")}
          value={formatPercent(iso.cv_pct)}
          badge={<IsoBadge passes={iso.cv_passes} />}
        />
        <Figure
          label={t("isoMean")}
          value={formatPercent(iso.deviation_pct)}
          badge={<IsoBadge passes={iso.mean_passes} />}
          detail={iso.deviation_pct === null && t("needsNominal")}
        />
      </Figures>
      {sample.needed_for_mean !== null && <p>{t("sample", sample)}</p>}
      {classes.length > 0 && (
        <details>
          <summary>{t("allClasses")}</summary>
          <Facts
            items={classes.map(([table, grade]) => [
              message(`field.table_${table}`),
              <ClassBadge key={table} value={grade} />,
            ])}
          />
        </details>
      )}
    </>
  );
}

function CurveTables({ curve }: { curve: Curve }): JSX.Element {
  const toKpa = PRESSURE_UNITS[curve.pressure_unit].toMetric;
  const pressure = numberColumn<{ pressure: number }>(common("pressure"), "kpa", (row) =>
    toKpa(row.pressure),
  );
  return (
    <>
      <h3>{t("byPressure")}</h3>
      <Table<Step>
        caption={t("byPressure")}
        rows={curve.pressures}
        columns={[
          pressure,
          numberColumn("n", undefined, (step) => step.n),
          numberColumn(common("mean"), "l_h", (step) => step.mean_flow_l_h, 3),
          numberColumn(common("fitted"), "l_h", (step) => step.fitted_flow_l_h, 3),
          numberColumn("CVf", "pct", (step) => step.cvf_pct),
          { header: t("class"), cell: (step) => <ClassBadge value={step.classes.cvf} /> },
          numberColumn("CUC", "pct", (step) => step.cuc_pct),
          numberColumn("CUD", "pct", (step) => step.cud_pct),
          numberColumn("CUE", "pct", (step) => step.cue_pct),
        ]}
      />
      {curve.hysteresis.length > 0 && (
        <>
          <h3>{t("hysteresis")}</h3>
          <Table<Schemas["Hysteresis"]>
            caption={t("hysteresis")}
            rows={curve.hysteresis}
            columns={[
              pressure,
              numberColumn(t("rising"), "l_h", (row) => row.rising_flow_l_h, 3),
              numberColumn(t("falling"), "l_h", (row) => row.falling_flow_l_h, 3),
              numberColumn(t("difference"), "pct", (row) => row.difference_pct),
              { header: "p", cell: (row) => formatProbability(row.p_value), numeric: true },
            ]}
          />
        </>
      )}
      {curve.catalogue.length > 0 && (
        <>
          <h3>{t("againstCatalogue")}</h3>
          <Table<Schemas["CatalogueCheck"]>
            caption={t("againstCatalogue")}
            rows={curve.catalogue}
            columns={[
              pressure,
              numberColumn(t("catalogue"), "l_h", (row) => row.catalogue_flow_l_h, 3),
              numberColumn(common("flow"), "l_h", (row) => row.flow_l_h, 3),
              numberColumn(t("difference"), "pct", (row) => row.deviation_pct),
              { header: t("from"), cell: (row) => common(row.from_curve ? "fitted" : "measured") },
            ]}
          />
        </>
      )}
    </>
  );
}
