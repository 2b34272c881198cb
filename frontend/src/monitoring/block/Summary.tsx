/** A block's first screen: its verdict, what to do next, its trend and its heat map. */

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { defineText, formatDate, type Note, noteText } from "../../i18n";
import { TreatmentForm } from "../../maintenance/TreatmentForm";
import { can, href } from "../../shell";
import { Button, Card, Dialog, Empty, LinkButton, Notice, Verdict } from "../../ui";
import { ConflictNotice } from "../ConflictNotice";
import { shownVerdict } from "../farm/urgency";
import { CorrectDate, GiveNominalFlow } from "../VerdictActions";
import { LatestFigures } from "./Status";
import { FlowChart } from "./TrendCharts";
import { VisitMap } from "./VisitMap";
import type { BlockView } from "./view";

const shared = defineText("dashboard");
const t = defineText("monitoring/block");
const maintenance = defineText("maintenance");

function RecordTreatment({ block, reload }: BlockView): JSX.Element {
  const [open, setOpen] = useState(false);
  function recorded(): void {
    setOpen(false);
    reload();
  }
  return (
    <>
      <Button size="small" icon="wrench" onClick={() => setOpen(true)}>
        {maintenance("record")}
      </Button>
      {open && (
        <Dialog title={maintenance("record")} onClose={() => setOpen(false)}>
          <TreatmentForm blockId={block.id} onDone={recorded} />
        </Dialog>
      )}
    </>
  );
}

function BlockVerdict(view: BlockView): JSX.Element {
  const { block, station, trend, setAside } = view;
  const verdict = shownVerdict(trend);
  const notes = [verdict.finding, ...(verdict.remarks ?? []), ...setAside.map((v) => v.finding)];
  const said = new Set(notes.map(noteText));
  const isNew = (note: Note) => !said.has(noteText(note)) && Boolean(said.add(noteText(note)));
  const forecasts = trend.service_life || trend.points.at(-1)?.clogging_alarm;
  const life =
    forecasts && trend.forecast_note && isNew(trend.forecast_note) && trend.forecast_note;
  const warnings = trend.warnings.filter(isNew);
  const evidence = trend.evidence.filter(isNew);
  return (
    <Verdict verdict={verdict} overdue={trend.overdue}>
      {life && (
        <p class="small">
          <strong>{shared("serviceLife")}</strong> {noteText(life)}
        </p>
      )}
      {station?.finding && station.affected_block_ids.includes(block.id) && (
        <p class="small">
          <a href={href("/", { tab: "stations" })}>{noteText(station.finding)}</a>
        </p>
      )}
      <div class="row verdict-foot">
        {verdict.urgency !== "ok" && trend.verdict && can("evaluator") && (
          <RecordTreatment {...view} />
        )}
        <GiveNominalFlow verdict={verdict} blockId={block.id} />
        <Notes summary={t("evidence")} notes={evidence} />
        <Notes summary={t("warnings", { count: warnings.length })} notes={warnings} />
      </div>
    </Verdict>
  );
}

function Notes({
  summary,
  notes,
}: {
  summary: string;
  notes: readonly Note[];
}): JSX.Element | null {
  if (notes.length === 0) return null;
  return (
    <details>
      <summary>{summary}</summary>
      <ul class="small">
        {notes.map((note, index) => (
          <li key={index}>{noteText(note)}</li>
        ))}
      </ul>
    </details>
  );
}

function NotEvaluated({ block }: BlockView): JSX.Element {
  const measure = can("evaluator") && !block.archived && (
    <LinkButton variant="primary" icon="plus" href={href(`/field/new/${block.id}`)}>
      {shared("measure")}
    </LinkButton>
  );
  return (
    <div data-urgency="unknown">
      <Card>
        <Empty title={t("noVisits")} action={measure}>
          {t("noVisitsHint")}
        </Empty>
      </Card>
    </div>
  );
}

export function Summary(view: BlockView): JSX.Element {
  const { trend, setAside, conflicts } = view;
  const latest = trend.points.findLast((visit) => visit.n > 0);
  const isEmpty = trend.points.length === 0 && trend.urgency === "unknown";
  return (
    <>
      {isEmpty ? <NotEvaluated {...view} /> : <BlockVerdict {...view} />}
      {setAside.map(({ evaluation_id, finding }) => (
        <Notice key={evaluation_id} tone="warn" icon="clock">
          <div class="row spread">
            <p class="grow">{noteText(finding)}</p>
            <CorrectDate evaluationId={evaluation_id} onChange={view.reload} />
          </div>
        </Notice>
      ))}
      <ConflictNotice
        links={conflicts.map(({ id, dated_at }) => ({ id, label: formatDate(dated_at) }))}
      />
      <div class="columns first-screen">
        {trend.points.length > 1 && <FlowChart trend={trend} meter={view.meter} />}
        <VisitMap visits={trend.points} />
      </div>
      {latest && trend.verdict && <LatestFigures trend={trend} latest={latest} />}
    </>
  );
}
