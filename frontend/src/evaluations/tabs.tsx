/** The tabs of an evaluation's page. A new one is a line in `EVALUATION_TABS`. */

import type { JSX } from "preact";
import { ExpectedPanel } from "../design/ExpectedPanel";
import { defineText } from "../i18n";
import type { PageTab } from "../shell/PageTabs";
import { Efficiency } from "./Efficiency";
import { Overlay } from "./Overlay";
import { Photos } from "./Photos";
import { Readings, VisitFacts } from "./Readings";
import { Revisions } from "./Revisions";
import { LineFigures } from "./Spread";
import { Summary } from "./Summary";
import { Variation } from "./Variation";
import type { EvaluationView } from "./view";

const shared = defineText("dashboard");
const t = defineText("evaluations");

const isMeasured = ({ details }: EvaluationView) => details.result.n > 0;

function Adequacy(view: EvaluationView): JSX.Element {
  return (
    <>
      <Efficiency {...view} evaluationId={view.evaluation.id} />
      {view.live && view.details.curve.length > 0 && <Overlay {...view} />}
    </>
  );
}

function Laterals({ evaluation, details, live }: EvaluationView): JSX.Element {
  return (
    <>
      <div class="columns">
        <LineFigures axis="lateral" lines={details.laterals} />
        <LineFigures axis="emitter" lines={details.positions} />
      </div>
      <Variation details={details} />
      {live && <ExpectedPanel key={evaluation.revision_id} evaluationId={evaluation.id} />}
    </>
  );
}

function Record({ evaluation, revisions, live }: EvaluationView): JSX.Element {
  return (
    <div class="columns top">
      <Readings evaluation={evaluation} />
      <div class="stack">
        <VisitFacts evaluation={evaluation} />
        {live && <Photos evaluationId={evaluation.id} />}
        <Revisions evaluation={evaluation} revisions={revisions} />
      </div>
    </div>
  );
}

export const EVALUATION_TABS: PageTab<EvaluationView>[] = [
  { name: "summary", label: () => shared("summary"), Panel: Summary },
  { name: "adequacy", label: () => t("adequacyTab"), Panel: Adequacy, when: isMeasured },
  { name: "laterals", label: () => t("lateralsTab"), Panel: Laterals, when: isMeasured },
  { name: "record", label: () => t("recordTab"), Panel: Record },
];
