import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { defineText, message, noteText, unitOf } from "../../i18n";
import { href } from "../../shell";
import { Button, Card, Checkbox, HeatMap, Select } from "../../ui";
import { type Visit, visitName } from "./timeline";

const shared = defineText("dashboard");
const t = defineText("monitoring/block");

interface MapProps {
  visit: Visit;
  /** Even clogging shows only against the baseline: against the mean, every emitter looks normal. */
  againstBaseline: boolean;
}

export function VisitHeatMap({ visit, againstBaseline }: MapProps): JSX.Element {
  if (visit.n === 0) return <p class="muted">{message("field.no_readings")}</p>;
  if (visit.emitters.length === 0) return <p class="muted">{t("noPositions")}</p>;
  const relative =
    againstBaseline && visit.emitters.some((cell) => cell.relative_flow_pct !== null);
  return (
    <HeatMap
      caption={`${shared("heatMap")}, ${visitName(visit)}`}
      cells={
        relative
          ? visit.emitters.map((cell) => ({ ...cell, share_pct: cell.relative_flow_pct }))
          : visit.emitters
      }
      explanation={relative ? t("keyBaseline", { unit: unitOf("l_h").symbol }) : undefined}
    />
  );
}

export function visitOptions(visits: readonly Visit[]): { value: string; label: string }[] {
  return visits.map((visit) => ({
    value: visit.evaluation_id,
    label: visit.is_baseline ? `${visitName(visit)} (${t("baseline")})` : visitName(visit),
  }));
}

/** Steps through the visits, starting at the latest. */
export function VisitMap({ visits }: { visits: readonly Visit[] }): JSX.Element | null {
  const [chosen, setChosen] = useState<string>();
  const [againstBaseline, setAgainstBaseline] = useState(true);
  const latest = visits.findLast((visit) => visit.n > 0) ?? visits.at(-1);
  if (!latest) return null;
  const visit = visits.find((candidate) => candidate.evaluation_id === chosen) ?? latest;
  // The latest finding already leads the page.
  const finding = noteText(visit.verdict.finding);
  const isNews = finding !== noteText(latest.verdict.finding);
  const several = visits.length > 1;
  const step = (by: number) => {
    const next = visits[visits.indexOf(visit) + by];
    return { "aria-disabled": !next, onClick: () => next && setChosen(next.evaluation_id) };
  };
  return (
    <Card
      title={shared("heatMap")}
      actions={
        several && (
          <div class="visit-stepper">
            <Button icon="back" aria-label={t("earlier")} {...step(-1)} />
            <Select
              label={shared("visit")}
              hideLabel
              value={visit.evaluation_id}
              options={visitOptions(visits)}
              onChange={setChosen}
            />
            <Button icon="forward" aria-label={t("later")} {...step(1)} />
          </div>
        )
      }
    >
      <VisitHeatMap visit={visit} againstBaseline={several && againstBaseline} />
      {several && (
        <p class="small" aria-live="polite">
          {isNews && finding}
        </p>
      )}
      <div class="row spread">
        {several && (
          <Checkbox
            label={t("againstBaseline")}
            value={againstBaseline}
            onChange={setAgainstBaseline}
          />
        )}
        <a class="tap small" href={href(`/evaluations/${visit.evaluation_id}`)}>
          {t("openEvaluation")}
        </a>
      </div>
    </Card>
  );
}
