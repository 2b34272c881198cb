/** A block's plan as the phone last fetched it. */

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { backHome, DeadEnd } from "../../field/parts/DeadEnd";
import { defineText, formatDateTime, noteText } from "../../i18n";
import { type PageProps, session } from "../../shell";
import { Badge, Button, Loading, Notice, Page } from "../../ui";
import { isChemical } from "../chemicals";
import { RemedyCard } from "../plan/RemedyCard";
import { isPreventive, type Remedy } from "../terms";
import { RecordDialog } from "./RecordDialog";
import { useWork } from "./useWork";

const t = defineText("field/care");

export function PlanView({ params, query }: PageProps): JSX.Element {
  const { work, done, loading } = useWork();
  const [recording, setRecording] = useState<Remedy["kind"] | null>(null);
  const [recorded, setRecorded] = useState<string[]>([]);
  if (!session.value) return <DeadEnd />;
  const plan = work?.plans.find(({ block_id }) => block_id === params.id);
  if (!work || !plan) {
    return (
      <Page title={t("plan")} back={backHome()} narrow>
        {loading ? <Loading /> : <p>{t("noPlan")}</p>}
      </Page>
    );
  }
  const measuredSince = done.some((each) => each.block_id === params.id && each.kind === "visit");
  return (
    <Page
      title={plan.block_name}
      subtitle={t("planFetched", { time: formatDateTime(work.askedAt) })}
      back={backHome()}
      narrow
    >
      {measuredSince && <Notice tone="warn">{t("planOutdated")}</Notice>}
      {plan.verdict && <p class="lead">{noteText(plan.verdict.finding)}</p>}
      <p>{noteText(plan.summary)}</p>
      {plan.remedies.map((remedy) => {
        const { kind, questions } = remedy;
        return (
          <RemedyCard
            key={kind}
            remedy={remedy}
            wanted={query.get("remedy") === kind}
            outdated={measuredSince && isChemical(kind)}
          >
            {questions.length > 0 && <p class="muted">{t("askManager")}</p>}
            {recorded.includes(kind) ? (
              <Badge icon="check">{t("done")}</Badge>
            ) : (
              <Button icon="check" size="large" wide onClick={() => setRecording(kind)}>
                {t("record")}
              </Button>
            )}
          </RemedyCard>
        );
      })}
      {recording && (
        <RecordDialog
          plan={plan}
          kind={recording}
          preventive={isPreventive(plan.verdict ?? { urgency: "unknown" })}
          products={work.products}
          onClose={(saved) => {
            if (saved) setRecorded([...recorded, recording]);
            setRecording(null);
          }}
        />
      )}
    </Page>
  );
}
