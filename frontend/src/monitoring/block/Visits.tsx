/** The list of a block's visits, with the choice of baseline and the way back for removed ones. */

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { api, call, type Schemas, useAction } from "../../api";
import { defineText, formatDate, formatPercent, formatValue, message, withUnit } from "../../i18n";
import { can, href } from "../../shell";
import {
  Badge,
  Button,
  Card,
  ClassBadge,
  Confirm,
  ErrorNotice,
  standingOf,
  Table,
  toast,
  UrgencyBadge,
} from "../../ui";
import { CorrectDate, isSetAside } from "../VerdictActions";
import { farmClass } from "./classZones";
import { type Visit, visitName } from "./timeline";

const shared = defineText("dashboard");
const t = defineText("monitoring/block");

interface VisitsProps {
  block: Schemas["BlockOut"];
  visits: readonly Visit[];
  removed: readonly Schemas["EvaluationSummary"][];
  onChange: () => void;
}

function Removed({ removed, onChange }: VisitsProps): JSX.Element | null {
  const restore = useAction(async (evaluation_id: string) => {
    await call(
      api.POST("/api/v1/evaluations/{evaluation_id}/restore", {
        params: { path: { evaluation_id } },
      }),
    );
    toast(shared("restored"));
    onChange();
  });
  if (removed.length === 0) return null;
  return (
    <details>
      <summary>{t("removed", { count: removed.length })}</summary>
      <ErrorNotice error={restore.error} />
      <ul class="list">
        {removed.map(({ id, dated_at, hours }) => (
          <li key={id} class="row spread">
            <a class="tap" href={href(`/evaluations/${id}`)}>
              {visitName({ measured_at: dated_at, hours })}
            </a>
            {can("manager") && (
              <Button size="small" icon="undo" onClick={() => restore.run(id)}>
                {shared("restore")}
              </Button>
            )}
          </li>
        ))}
      </ul>
    </details>
  );
}

function VisitLink({ visit, onChange }: { visit: Visit; onChange: () => void }): JSX.Element {
  return (
    <div class="row">
      <a class="tap nowrap" href={href(`/evaluations/${visit.evaluation_id}`)}>
        {formatDate(visit.measured_at)}
      </a>
      {isSetAside(visit.verdict) ? (
        <CorrectDate evaluationId={visit.evaluation_id} onChange={onChange} />
      ) : (
        <UrgencyBadge standing={standingOf(visit.verdict)} />
      )}
      {visit.is_baseline && <Badge tone="info">{t("baseline")}</Badge>}
    </div>
  );
}

export function Visits(props: VisitsProps): JSX.Element | null {
  const { block, visits, removed, onChange } = props;
  const [candidate, setCandidate] = useState<Visit | null>(null);

  async function setBaseline(baseline_evaluation_id: string | null): Promise<void> {
    const params = { path: { block_id: block.id } };
    await call(
      api.PATCH("/api/v1/blocks/{block_id}", { params, body: { baseline_evaluation_id } }),
    );
    toast(t("baselineChanged"));
    onChange();
  }
  const reset = useAction(() => setBaseline(null));

  if (visits.length + removed.length === 0) return null;
  const has = (figure: "hours" | "pressure_kpa") => visits.some((visit) => visit[figure] !== null);
  return (
    <Card
      title={t("visits")}
      class="visit-table"
      actions={
        can("manager") &&
        block.baseline_evaluation_id && (
          <Button size="small" icon="undo" busy={reset.busy} onClick={() => reset.run()}>
            {t("resetBaseline")}
          </Button>
        )
      }
    >
      <ErrorNotice error={reset.error} />
      {visits.length > 0 && (
        <Table
          caption={t("visits")}
          rows={[...visits].reverse()}
          rowKey={(visit) => visit.evaluation_id}
          pageSize={12}
          columns={[
            {
              header: shared("date"),
              cell: (visit) => <VisitLink visit={visit} onChange={onChange} />,
            },
            has("hours") && {
              header: shared("hours"),
              numeric: true,
              cell: (visit) => formatValue(visit.hours, "h"),
            },
            {
              header: withUnit(message("field.name_mean_flow"), "l_h"),
              numeric: true,
              cell: (visit) => formatValue(visit.mean_flow_l_h, "l_h"),
            },
            has("pressure_kpa") && {
              header: withUnit(shared("pressure"), "kpa"),
              numeric: true,
              cell: (visit) => formatValue(visit.pressure_kpa, "kpa"),
            },
            {
              header: shared("relativeFlow"),
              numeric: true,
              cell: (visit) => formatPercent(visit.relative_flow_pct),
            },
            {
              header: message("field.short_cud"),
              cell: (visit) => (
                <>
                  {formatPercent(visit.block_cud_pct)}{" "}
                  <ClassBadge value={farmClass("cud", visit.block_cud_pct)} plain />
                </>
              ),
            },
            can("manager") &&
              visits.length > 1 && {
                header: shared("actions"),
                hideHeader: true,
                numeric: true,
                cell: (visit) =>
                  !visit.is_baseline &&
                  Boolean(visit.mean_flow_l_h) && (
                    <Button size="small" variant="quiet" onClick={() => setCandidate(visit)}>
                      {t("makeBaseline")}
                    </Button>
                  ),
              },
          ]}
        />
      )}
      <Removed {...props} />
      {candidate && (
        <Confirm
          title={t("makeBaseline")}
          action={t("makeBaseline")}
          onConfirm={() => setBaseline(candidate.evaluation_id)}
          onClose={() => setCandidate(null)}
        >
          <p>{t("baselineQuestion", { visit_date: candidate.measured_at })}</p>
        </Confirm>
      )}
    </Card>
  );
}
