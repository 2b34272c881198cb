import "./evaluations.css";

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { api, call, useAction } from "../api";
import { useSaved } from "../api/useSaved";
import { defineText, formatDateTime, formatQuantity } from "../i18n";
import { can, href, type PageProps } from "../shell";
import { PageTabs } from "../shell/PageTabs";
import { Freshness, PendingPage, ReportButton } from "../shell/SavedPage";
import { Button, Confirm, ErrorNotice, LinkButton, Notice, Page, toast } from "../ui";
import type { Evaluation } from "./content";
import type { Trial } from "./Efficiency";
import { Conflict } from "./Revisions";
import { EVALUATION_TABS } from "./tabs";
import { loadEvaluation } from "./view";

const shared = defineText("dashboard");
const t = defineText("evaluations");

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

/** One visit: its verdict, pictures and figures, and the record that they come from. */
export default function EvaluationPage({ params }: PageProps): JSX.Element {
  const id = params.id ?? "";
  const state = useSaved(`evaluations/${id}`, () => loadEvaluation(id));
  const [trial, setTrial] = useState<Trial>({});
  const [other, setOther] = useState<string>();
  if (!state.data) return <PendingPage title={shared("evaluation")} state={state} />;

  const { evaluation, revisions, block } = state.data;
  const live = state.staleSince === null;
  const view = {
    ...state.data,
    live,
    reload: state.reload,
    trial,
    onTrial: setTrial,
    other,
    onOther: setOther,
  };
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
      <PageTabs tabs={EVALUATION_TABS} props={view} />
    </Page>
  );
}
