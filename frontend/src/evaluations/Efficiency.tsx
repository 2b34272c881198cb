/** Adequacy and efficiency, for the block's own need and run time or for others that the user tries. */

import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { api, call, type Schemas, useLoad } from "../api";
import { Chart, type Point } from "../charts";
import { defineText, formatPercent, formatValue, message, noteText } from "../i18n";
import { Button, Card, ErrorNotice, Figure, Figures, Notice, NumberField } from "../ui";
import type { Details } from "./content";
import { Formula } from "./Uniformity";

const t = defineText("evaluations");

const TYPING_PAUSE_MS = 300;
const USUAL_ADEQUACY_PCT = 90;

/** The values being tried. One that is left out is the block's own. */
export type Trial = Partial<Record<"required_l" | "run_time_h" | "adequacy_pct", number>>;

export function loadAnalysis(evaluation_id: string, query: Trial = {}): Promise<Details> {
  return call(
    api.GET("/api/v1/evaluations/{evaluation_id}/analysis", {
      params: { path: { evaluation_id }, query },
    }),
  );
}

/** Each emitter stands for an equal strip of the area, so a curve is a staircase from zero. */
export function staircase(levels: readonly Point[]): Point[] {
  return levels.flatMap((point, index) => [{ x: levels[index - 1]?.x ?? 0, y: point.y }, point]);
}

function AdequacyCurve({ details: { curve, result } }: { details: Details }): JSX.Element {
  const need = result.required_l;
  const inVolume = need !== null && curve.every((point) => point.volume_l !== null);
  const label = inVolume ? t("applied") : t("supply");
  const levels = curve.map((point) => ({
    x: point.area_pct,
    y: inVolume ? point.volume_l : point.supply_pct,
  }));
  return (
    <div class="stack tight">
      <h3>{t("curve")}</h3>
      <Chart
        title={t("curve")}
        x={{ label: t("areaAxis"), unit: "pct", min: 0, max: 100 }}
        y={{ label, unit: inVolume ? "l" : "pct", include: [0] }}
        series={[{ kind: "line", label, points: staircase(levels) }]}
        marks={[{ y: inVolume ? need : 100, label: t("need"), tone: "poor" }]}
      />
    </div>
  );
}

function Sweep({ details: { sweep, result } }: { details: Details }): JSX.Element {
  const need = result.required_l;
  const x = (point: Schemas["SweepPointOut"]) =>
    (need === null ? null : point.required_l) ?? point.required_pct;
  return (
    <div class="stack tight">
      <h3>{t("sweep")}</h3>
      <Chart
        title={t("sweep")}
        x={
          need === null
            ? { label: t("sweepShare"), unit: "pct" }
            : { label: t("required"), unit: "l" }
        }
        y={{ label: t("share"), unit: "pct", min: 0, max: 100 }}
        series={(["ea", "es", "percolation"] as const).map((figure) => ({
          kind: "line",
          label: message(`field.name_${figure}`),
          dashed: figure === "es",
          points: sweep.map((point) => ({ x: x(point), y: point[`${figure}_pct`] })),
        }))}
        marks={[{ x: need ?? 100, label: t("present") }]}
      />
    </div>
  );
}

function Outcome({ details }: { details: Details }): JSX.Element {
  const { result, schedule } = details;
  const basis = result.remarks.find((note) => note.code.startsWith("field.basis_"));
  const figures = [
    "ea",
    "es",
    "percolation",
    "adequate_area",
    "adequate_area_normal",
    "extra_water",
  ] as const;
  return (
    <>
      {basis && <p aria-live="polite">{noteText(basis)}</p>}
      <Figures>
        {figures.map((figure) => (
          <Figure
            key={figure}
            label={
              figure === "ea" || figure === "es"
                ? `${message(`field.name_${figure}`)} (${message(`field.short_${figure}`)})`
                : message(`field.name_${figure}`)
            }
            value={formatPercent(result[`${figure}_pct`])}
            explanation={<Formula figure={figure} />}
          />
        ))}
      </Figures>
      {schedule && (
        <Notice icon="clock">
          <p>
            {noteText(schedule.finding)}{" "}
            {schedule.extra_water_m3
              ? t("blockExtra", { extra_m3: schedule.extra_water_m3 })
              : null}
          </p>
        </Notice>
      )}
      <div class="columns">
        {details.curve.length > 0 && <AdequacyCurve details={details} />}
        {details.sweep.length > 0 && <Sweep details={details} />}
      </div>
    </>
  );
}

interface EfficiencyProps {
  evaluationId: string;
  block: Schemas["BlockOut"];
  /** The analysis with the block's own values. */
  details: Details;
  trial: Trial;
  onTrial: (trial: Trial) => void;
}

export function Efficiency({
  evaluationId,
  block,
  details,
  trial,
  onTrial,
}: EfficiencyProps): JSX.Element {
  const [asked, setAsked] = useState(trial);
  useEffect(() => {
    const timer = setTimeout(() => setAsked(trial), TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [trial]);
  const trying = (values: Trial) => Object.values(values).some((value) => value !== undefined);
  const tried = useLoad(
    async () => (trying(asked) ? loadAnalysis(evaluationId, asked) : details),
    [asked, details],
    { keep: true },
  );

  const control = (name: keyof Trial) => ({
    value: trial[name],
    onChange: (value: number | null) => onTrial({ ...trial, [name]: value ?? undefined }),
  });
  const own = (value: number | null, unit: "l" | "h") =>
    value === null ? undefined : formatValue(value, unit, 2);
  return (
    <Card
      title={t("efficiency")}
      subtitle={t("whatIf")}
      class="in-threes"
      actions={
        trying(trial) && (
          <Button size="small" icon="undo" onClick={() => onTrial({})}>
            {t("reset")}
          </Button>
        )
      }
    >
      <div class="fields">
        <NumberField
          label={t("required")}
          unit="l"
          min={0.001}
          max={100_000}
          placeholder={own(block.required_l, "l")}
          {...control("required_l")}
        />
        <NumberField
          label={t("runTime")}
          unit="h"
          min={0.001}
          max={1000}
          placeholder={own(block.run_time_h, "h")}
          {...control("run_time_h")}
        />
        <NumberField
          label={t("target")}
          unit="pct"
          min={1}
          max={100}
          placeholder={String(USUAL_ADEQUACY_PCT)}
          {...control("adequacy_pct")}
        />
      </div>
      <ErrorNotice error={tried.error} onRetry={tried.reload} />
      {!tried.error && (
        <div class="stack" aria-busy={tried.loading || asked !== trial}>
          <Outcome details={tried.data ?? details} />
        </div>
      )}
    </Card>
  );
}
