/** The first screen of a result: the verdict, and the block against its baseline. */

import type { ComponentChildren, JSX } from "preact";
import { defineText, message, noteText } from "../../i18n";
import type { EmitterFlow } from "../../science";
import { type HeatCell, HeatMap, Icon, Verdict } from "../../ui";
import type { Judgement } from "../store/judgement";

const t = defineText("field/result");

/** The cause and the loss, in a few words. */
export function summaryOf({ verdict, relative_flow_pct, baselineDate }: Judgement): string {
  const causes = verdict.causes.map((cause) => message(`clogging.cause_${cause}`));
  const flow =
    relative_flow_pct !== null &&
    t(baselineDate ? "ofBaselineOn" : "ofBaseline", {
      flow_pct: relative_flow_pct,
      baseline_date: baselineDate,
    });
  return [causes.join(", "), flow].filter(Boolean).join(" · ");
}

/** Each emitter's share of its baseline, or of this visit's mean where there is none. */
export function cellsOf(emitters: EmitterFlow[], { shares_pct }: Judgement): HeatCell[] {
  const measured = emitters.filter(({ flow_l_h }) => flow_l_h !== null);
  return emitters.map((each) => ({
    ...each,
    share_pct: shares_pct[measured.indexOf(each)] ?? each.relative_pct,
  }));
}

interface VerdictViewProps {
  judgement: Judgement;
  emitters: EmitterFlow[];
  /** What can still be done about it, below the map. */
  children?: ComponentChildren;
}

export function VerdictView({ judgement, emitters, children }: VerdictViewProps): JSX.Element {
  const { verdict, provisional, superseded, shares_pct } = judgement;
  const compared = shares_pct.some((share) => share !== null);
  return (
    <>
      <Verdict verdict={{ ...verdict, remarks: [] }} superseded={superseded}>
        <p class="verdict-summary small">{summaryOf(judgement)}</p>
        <p class="muted small" role="status">
          <Icon name={provisional ? "phone" : "check"} />{" "}
          {t(provisional ? "provisional" : "confirmed")}
        </p>
      </Verdict>
      {shares_pct.length > 0 && (
        <div class="result-map">
          <HeatMap
            caption={t("heatMap")}
            cells={cellsOf(emitters, judgement)}
            explanation={compared ? t("againstBaseline") : undefined}
          />
        </div>
      )}
      {children}
      {verdict.remarks?.map((note) => (
        <p key={note.code}>{noteText(note)}</p>
      ))}
    </>
  );
}
