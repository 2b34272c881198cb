/** A block's treatment plan, with the forms for its choices. */

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { api, call, useLoad } from "../../api";
import { useSaved } from "../../api/useSaved";
import { defineText, noteText } from "../../i18n";
import { TreatmentForm } from "../../maintenance/TreatmentForm";
import { can, href, route } from "../../shell";
import { Freshness, ReportButton } from "../../shell/SavedPage";
import { Button, Card, Dialog, ErrorNotice, LinkButton, Loaded, Verdict } from "../../ui";
import { type Chemical, isChemical } from "../chemicals";
import { loadProducts, loadRanges } from "../lists";
import { asPlanned, type Plan, type Remedy } from "../terms";
import { ChoicesForm } from "./ChoicesForm";
import { RemedyCard } from "./RemedyCard";

const maintenance = defineText("maintenance");
const t = defineText("care/plan");

interface Props {
  blockId: string;
  /** Called when a treatment has been recorded. */
  onChange: () => void;
}

export function PlanPanel({ blockId, onChange }: Props): JSX.Element {
  const params = { path: { block_id: blockId } };
  const loaded = useSaved(`plan/${blockId}`, () =>
    call(api.GET("/api/v1/blocks/{block_id}/plan", { params })),
  );
  const lists = useLoad(() => Promise.all([loadProducts(), loadRanges()]));
  // The answer to a save stands until the plan is next loaded, so the old dose never shows again.
  const [saved, setSaved] = useState<{ plan: Plan; over: Plan | undefined } | null>(null);
  const [saves, setSaves] = useState({ chlorine: 0, acid: 0 });
  const [edited, setEdited] = useState({ chlorine: false, acid: false });
  const [recording, setRecording] = useState<Remedy | null>(null);

  function form(plan: Plan, chemical: Chemical): JSX.Element | null {
    if (!can("manager") || loaded.offline) return null;
    if (!lists.data) return <ErrorNotice error={lists.error} onRetry={lists.reload} />;
    return (
      <ChoicesForm
        key={saves[chemical]}
        chemical={chemical}
        plan={plan}
        products={lists.data[0]}
        ranges={lists.data[1]}
        onEdit={() => setEdited((before) => ({ ...before, [chemical]: true }))}
        onProductAdded={lists.reload}
        onSaved={(answer) => {
          setSaved({ plan: answer, over: loaded.data });
          setEdited((before) => ({ ...before, [chemical]: false }));
          setSaves((before) => ({ ...before, [chemical]: before[chemical] + 1 }));
          loaded.reload();
        }}
      />
    );
  }

  function recorded(): void {
    setRecording(null);
    onChange();
  }

  const pdf = `/blocks/${blockId}/plan.pdf`;
  const content = (plan: Plan) => (
    <>
      {plan.verdict && <Verdict verdict={{ ...plan.verdict, remarks: [] }} />}
      <Card>
        <div class="row spread">
          <p class="grow">{noteText(plan.summary)}</p>
          <ReportButton path={pdf} label={t("print")} />
        </div>
      </Card>
      {plan.remedies.map((remedy) => {
        const { kind, questions, dose } = remedy;
        const asks = (input: string) => can("manager") && questions.some((q) => q.input === input);
        return (
          <RemedyCard
            key={kind}
            remedy={remedy}
            wanted={route.value.query.get("remedy") === kind}
            choices={isChemical(kind) && form(plan, kind)}
            outdated={isChemical(kind) && edited[kind]}
          >
            {asks("lateral") && (
              <LinkButton icon="edit" href={href(`/settings/blocks/${blockId}`)}>
                {t("editBlock")}
              </LinkButton>
            )}
            {asks("hardness_mg_l") && (
              <LinkButton icon="edit" href={href(`/blocks/${blockId}`, { tab: "water" })}>
                {t("addAnalysis")}
              </LinkButton>
            )}
            {can("evaluator") && (
              <Button icon="wrench" onClick={() => setRecording(remedy)}>
                {t("record")}
              </Button>
            )}
            {dose && <ReportButton path={pdf} query={{ chemical: kind }} label={t("printThis")} />}
          </RemedyCard>
        );
      })}
    </>
  );

  return (
    <>
      {loaded.staleSince !== null && <Freshness state={loaded} />}
      <Loaded state={loaded}>
        {(plan) => content(saved && saved.over === plan ? saved.plan : plan)}
      </Loaded>
      {recording && (
        <Dialog title={maintenance("record")} onClose={() => setRecording(null)}>
          <TreatmentForm blockId={blockId} start={asPlanned(recording)} onDone={recorded} />
        </Dialog>
      )}
    </>
  );
}
