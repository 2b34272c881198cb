import type { JSX } from "preact";
import type { Schemas } from "../api";
import {
  defineText,
  formatNumber,
  formatPercent,
  formatQuantity,
  formatValue,
  message,
  noteText,
} from "../i18n";
import { advisedCatches, CLASS_TABLES, type Figure as Classed, intervalOf } from "../science";
import { Card, ClassBadge, className, Figure, Figures } from "../ui";
import type { Details } from "./content";

const shared = defineText("dashboard");
const t = defineText("evaluations");

/** A figure's full name and formula. Its abbreviation means different things in different countries. */
export function Formula({ figure }: { figure: string }): JSX.Element {
  return (
    <>
      <strong>{message(`field.name_${figure}`)}</strong>
      <p>{message(`field.formula_${figure}`)}</p>
    </>
  );
}

function classRules(tableId: string): string {
  const { figure, classes = [], cuts_pct = [] } = CLASS_TABLES[tableId] ?? {};
  const sign = figure === "cvq" ? "<" : "≥";
  const cuts = classes.map((grade, index) =>
    index < cuts_pct.length
      ? `${className(grade)} ${sign} ${formatNumber(cuts_pct[index])}`
      : className(grade),
  );
  return t("classesBy", { table: message(`field.table_${tableId}`), cuts: cuts.join("; ") });
}

function Interval({ interval }: { interval: Schemas["IntervalOut"] }): JSX.Element {
  const { low_pct, high_pct, low_class, high_class } = interval;
  const range = shared("between", {
    low: formatValue(low_pct, "pct"),
    high: formatPercent(high_pct),
  });
  return (
    <>
      <p>{t("interval", { range })}</p>
      {low_class !== high_class && (
        <p>{t("spans", { low: className(low_class), high: className(high_class) })}</p>
      )}
    </>
  );
}

function Classified({
  details,
  figure,
}: {
  details: Details;
  figure: "block_cud" | Classed;
}): JSX.Element {
  const { result, tables } = details;
  const interval = intervalOf(result, figure);
  const more = interval && !result.intervals.cud?.walk_by_emitters && advisedCatches(interval);
  return (
    <Figure
      label={message(`field.short_${figure}`)}
      value={formatPercent(result[`${figure}_pct`])}
      badge={<ClassBadge value={result.classes[figure]} plain />}
      detail={figure === "cud" ? t("ofCatches") : interval && <Interval interval={interval} />}
      explanation={
        <>
          <Formula figure={figure} />
          {figure === "cud" && <p>{t("quarterRule")}</p>}
          <p>{classRules(tables[figure === "block_cud" ? "cud" : figure])}</p>
          {more ? <p>{t("settle", { count: more })}</p> : null}
        </>
      }
    />
  );
}

export function Uniformity({ details }: { details: Details }): JSX.Element {
  const { result } = details;
  const flows = { n: result.n, min_l_h: result.min_flow_l_h, max_l_h: result.max_flow_l_h };
  // The basis of the efficiency figures is stated beside them.
  const remarks = result.remarks.filter((note) => !note.code.startsWith("field.basis_"));
  return (
    <Card
      title={t("uniformity")}
      subtitle={result.intervals.cud ? t("intervalsHint") : undefined}
      class="in-fours"
    >
      <Figures>
        {(["block_cud", "cud", "cuc", "cue", "cvq"] as const).map((figure) => (
          <Classified key={figure} details={details} figure={figure} />
        ))}
        {(["cuh", "cua"] as const).map((figure) => (
          <Figure
            key={figure}
            label={message(`field.short_${figure}`)}
            value={formatPercent(result[`${figure}_pct`])}
            explanation={<Formula figure={figure} />}
          />
        ))}
        <Figure
          label={message("field.name_mean_flow")}
          value={formatQuantity(result.mean_flow_l_h, "l_h")}
          detail={result.n > 0 && t("flowRange", flows)}
        />
        {result.application_rate_mm_h !== null && (
          <Figure
            label={message("field.name_application_rate")}
            value={formatQuantity(result.application_rate_mm_h, "mm_h")}
          />
        )}
      </Figures>
      {remarks.map((note) => (
        <p key={note.code} class="small">
          {noteText(note)}
        </p>
      ))}
      <p class="field-hint">{message("field.symbols")}</p>
    </Card>
  );
}
