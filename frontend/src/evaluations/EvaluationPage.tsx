import "./evaluations.css";

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { allPages, api, call, useAction } from "../api";
import { useSaved } from "../api/useSaved";
import { ExpectedPanel } from "../design/ExpectedPanel";
import { defineText, formatDateTime, formatQuantity, noteText } from "../i18n";
import { can, href, type PageProps } from "../shell";
import { Freshness, PendingPage, ReportButton } from "../shell/SavedPage";
import {
  Button,
  Card,
  Confirm,
  classTone,
  ErrorNotice,
  HeatMap,
  LinkButton,
  NoteList,
  Notice,
  Page,
  toast,
} from "../ui";
import type { Details, Evaluation } from "./content";
import { Efficiency, loadAnalysis, type Trial } from "./Efficiency";
import { Overlay } from "./Overlay";
import { Photos } from "./Photos";
import { Readings, VisitFacts } from "./Readings";
import { Conflict, Revisions } from "./Revisions";
import { LateralChart, LineFigures } from "./Spread";
import { Uniformity } from "./Uniformity";
import { Variation } from "./Variation";

const shared = defineText("dashboard");
const t = defineText("evaluations");

async function loadEvaluation(evaluation_id: string) {
  const path = { evaluation_id };
  const [evaluation, details, revisions] = await Promise.all([
    call(api.GET("/api/v1/evaluations/{evaluation_id}", { params: { path } })),
    loadAnalysis(evaluation_id),
    allPages((query) =>
      call(api.GET("/api/v1/evaluations/{evaluation_id}/revisions", { params: { path, query } })),
    ),
  ]);
  const block = await call(
    api.GET("/api/v1/blocks/{block_id}", { params: { path: { block_id: evaluation.block_id } } }),
  );
  return { evaluation, details, revisions, block };
}

interface ChangeProps {
  evaluation: Evaluation;
  onChange: () => void;
}

function RemoveButton({ evaluation, onChange }: ChangeProps): JSX.Element {
  const [asking, setAsking] = useState(false);
  async function remove(): Promise<void> {
    await call(
      api.DELETE("/api/v1/evaluations/{evaluation_id}", {
        params: { path: { evaluation_id: evaluation.id } },
      }),
    );
    onChange();
  }
  return (
    <>
      <Button variant="danger" icon="trash" onClick={() => setAsking(true)}>
        {t("remove")}
      </Button>
      {asking && (
        <Confirm
          title={t("removeTitle")}
          action={t("remove")}
          danger
          onConfirm={remove}
          onClose={() => setAsking(false)}
        >
          <p>{t("removeHint")}</p>
        </Confirm>
      )}
    </>
  );
}

function RemovedNotice({ evaluation, onChange }: ChangeProps): JSX.Element {
  const restore = useAction(async () => {
    const params = { path: { evaluation_id: evaluation.id } };
    await call(api.POST("/api/v1/evaluations/{evaluation_id}/restore", { params }));
    toast(shared("restored"));
    onChange();
  });
  return (
    <Notice tone="warn" icon="trash" role="status">
      <div class="row spread">
        <p class="grow">{t("isRemoved")}</p>
        {can("manager") && (
          <Button size="small" icon="undo" busy={restore.busy} onClick={() => restore.run()}>
            {shared("restore")}
          </Button>
        )}
      </div>
      <ErrorNotice error={restore.error} />
    </Notice>
  );
}

function Finding({ result }: { result: Details["result"] }): JSX.Element {
  // The basis of the efficiency figures is stated beside them.
  const remarks = result.remarks.filter((note) => !note.code.startsWith("field.basis_"));
  const tone = result.mean_flow_l_h === 0 ? "bad" : classTone(result.classes.block_cud ?? "");
  return (
    <Card tone={tone} class="tight">
      <p class="lead">{noteText(result.finding)}</p>
      {remarks.map((note) => (
        <p key={note.code}>{noteText(note)}</p>
      ))}
      <NoteList notes={result.warnings} />
    </Card>
  );
}

/** One visit: its finding, pictures and figures, and the record that they come from. */
export default function EvaluationPage({ params }: PageProps): JSX.Element {
  const id = params.id ?? "";
  const state = useSaved(`evaluation/${id}`, () => loadEvaluation(id));
  const [trial, setTrial] = useState<Trial>({});
  const [other, setOther] = useState<string>();
  if (!state.data) return <PendingPage title={shared("evaluation")} state={state} />;

  const { evaluation, details, revisions, block } = state.data;
  const live = state.staleSince === null;
  const change = { evaluation, onChange: state.reload };
  const hours =
    evaluation.hours !== null && `${shared("hours")}: ${formatQuantity(evaluation.hours, "h")}`;
  return (
    <Page
      title={t("title", { visit_date: evaluation.dated_at })}
      subtitle={[hours, evaluation.measured_by].filter(Boolean).join(" · ")}
      back={{ href: href(`/blocks/${block.id}`), label: block.name }}
      actions={
        <>
          <ReportButton
            path={`/evaluations/${id}/report.pdf`}
            query={{ ...trial, compare_with: other }}
          />
          {can("evaluator") && !evaluation.removed && (
            <LinkButton icon="edit" href={href(`/field/correct/${id}`)}>
              {t("correct")}
            </LinkButton>
          )}
          {can("manager") && !evaluation.removed && <RemoveButton {...change} />}
        </>
      }
    >
      <Freshness state={state} />
      {evaluation.removed && <RemovedNotice {...change} />}
      {evaluation.clock_suspect && (
        <Notice tone="warn" icon="clock">
          {t("clock", { claimed: formatDateTime(evaluation.measured_at) })}
        </Notice>
      )}
      {evaluation.conflict && <Conflict {...change} revisions={revisions} />}
      <Finding result={details.result} />
      <div class="columns">
        <Card title={shared("heatMap")}>
          <HeatMap caption={shared("heatMap")} cells={details.emitters} />
        </Card>
        <LateralChart details={details} />
      </div>
      {details.result.n > 0 && <Uniformity details={details} />}
      {details.result.n > 0 && (
        <Efficiency
          evaluationId={id}
          block={block}
          details={details}
          trial={trial}
          onTrial={setTrial}
        />
      )}
      {live && details.curve.length > 0 && (
        <Overlay evaluation={evaluation} trial={trial} other={other} onOther={setOther} />
      )}
      <div class="columns">
        <LineFigures axis="lateral" lines={details.laterals} />
        <LineFigures axis="emitter" lines={details.positions} />
      </div>
      <Variation details={details} />

      {live && <ExpectedPanel key={evaluation.revision_id} evaluationId={id} />}
      <div class="columns top">
        <Readings evaluation={evaluation} />
        <div class="stack">
          <VisitFacts evaluation={evaluation} />
          {live && <Photos evaluationId={id} />}
          <Revisions evaluation={evaluation} revisions={revisions} />
        </div>
      </div>
    </Page>
  );
}
