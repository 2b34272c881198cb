/** An evaluation's first screen: the verdict at that visit, then its pictures and coefficients. */

import type { JSX } from "preact";
import { defineText, noteText } from "../i18n";
import { CorrectDate, GiveNominalFlow, isSetAside } from "../monitoring/VerdictActions";
import { href } from "../shell";
import { Card, HeatMap, NoteList, Verdict } from "../ui";
import { LateralChart } from "./Spread";
import { Uniformity } from "./Uniformity";
import type { EvaluationView } from "./view";

const shared = defineText("dashboard");
const t = defineText("evaluations");

function VisitVerdict({ verdict, block, evaluation, reload }: EvaluationView): JSX.Element | null {
  if (!verdict) return null;
  const { superseded, overdue, service_life, forecast_note } = verdict;
  const said = [verdict.finding, ...verdict.remarks].map((note) => note.code);
  const setAside = isSetAside(verdict);
  // The next visit would be counted from the wrong date.
  return (
    <Verdict verdict={verdict} superseded={superseded} overdue={overdue}>
      {service_life && forecast_note && !said.includes(forecast_note.code) && (
        <p class="small">
          <strong>{shared("serviceLife")}</strong> {noteText(forecast_note)}
        </p>
      )}
      <div class="row verdict-foot">
        {setAside && <CorrectDate evaluationId={evaluation.id} onChange={reload} />}
        <GiveNominalFlow verdict={verdict} blockId={block.id} />
        {superseded && (
          <p class="small">
            {t("superseded")} <a href={href(`/blocks/${block.id}`)}>{t("blockToday")}</a>
          </p>
        )}
      </div>
    </Verdict>
  );
}

export function Summary(view: EvaluationView): JSX.Element {
  const { details } = view;
  return (
    <>
      <VisitVerdict {...view} />
      <NoteList notes={details.result.warnings} />
      <div class="columns">
        <Card title={shared("heatMap")}>
          <HeatMap caption={shared("heatMap")} cells={details.emitters} />
        </Card>
        <LateralChart details={details} />
      </div>
      {details.result.n > 0 && <Uniformity details={details} />}
    </>
  );
}
