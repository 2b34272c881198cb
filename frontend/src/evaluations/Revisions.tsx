/** An evaluation's versions: their history, and the choice between those in conflict. */

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { api, call } from "../api";
import { defineText, formatDateTime, formatPercent, formatQuantity, message } from "../i18n";
import { can } from "../shell";
import { Badge, Button, Card, Confirm, Table, toast } from "../ui";
import { type Difference, differences, type Evaluation, type Revision } from "./content";

const t = defineText("evaluations");

interface RevisionsProps {
  evaluation: Evaluation;
  revisions: readonly Revision[];
}

/** The versions side by side, a column each. */
function SideBySide({
  versions,
  rows,
}: {
  versions: readonly Revision[];
  rows: Difference[];
}): JSX.Element {
  if (rows.length === 0) return <p class="muted">{t("noDifference")}</p>;
  return (
    <div class="versions">
      <Table
        caption={t("what")}
        rows={rows}
        pageSize={40}
        columns={[
          { header: t("what"), cell: (row) => row.what },
          ...versions.map((version, index) => ({
            header: `${t("revision", version)}${version.current ? ` (${t("current").toLowerCase()})` : ""}`,
            cell: (row: Difference) => row.values[index],
          })),
        ]}
      />
    </div>
  );
}

export function Conflict({
  evaluation,
  revisions,
  onChange,
}: RevisionsProps & { onChange: () => void }): JSX.Element {
  const [kept, setKept] = useState<Revision | null>(null);
  const versions = revisions.filter((revision) => revision.open);
  const row = (what: string, value: (version: Revision) => string) => ({
    what,
    values: versions.map(value),
  });
  const rows = [
    row(t("sentBy"), (version) => `${version.author}, ${formatDateTime(version.received_at)}`),
    ...differences(versions, evaluation.block_id),
    row(message("field.name_mean_flow"), ({ result }) =>
      formatQuantity(result.mean_flow_l_h, "l_h"),
    ),
    row(message("field.short_cud"), ({ result }) => formatPercent(result.cud_pct)),
  ];

  async function settle(keep: string): Promise<void> {
    const params = { path: { evaluation_id: evaluation.id } };
    await call(api.POST("/api/v1/evaluations/{evaluation_id}/settle", { params, body: { keep } }));
    toast(t("settled"));
    onChange();
  }

  return (
    <Card
      tone="warn"
      title={t("conflict", { count: versions.length })}
      subtitle={t("conflictHint")}
    >
      <SideBySide versions={versions} rows={rows} />
      {can("manager") && (
        <div class="row end">
          {versions.map((version) => (
            <Button key={version.id} icon="check" onClick={() => setKept(version)}>
              {t("keep", version)}
            </Button>
          ))}
        </div>
      )}
      {kept && (
        <Confirm
          title={t("keep", kept)}
          action={t("keep", kept)}
          onConfirm={() => settle(kept.id)}
          onClose={() => setKept(null)}
        >
          <p>{t("keepHint")}</p>
        </Confirm>
      )}
    </Card>
  );
}

function Changes({
  before,
  after,
  blockId,
}: {
  before: Revision;
  after: Revision;
  blockId: string;
}): JSX.Element {
  const [open, setOpen] = useState(false);
  return (
    <details onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>{t("differences", before)}</summary>
      {open && (
        <SideBySide versions={[before, after]} rows={differences([before, after], blockId)} />
      )}
    </details>
  );
}

export function Revisions({ evaluation, revisions }: RevisionsProps): JSX.Element {
  return (
    <Card title={t("revisions")} subtitle={t("revisionsHint")}>
      <ol class="list">
        {[...revisions].reverse().map((revision) => {
          const before =
            revisions.find((other) => other.id === revision.replaces) ??
            revisions.find((other) => other.number === revision.number - 1);
          return (
            <li key={revision.id}>
              <div class="row">
                <strong>{t("revision", revision)}</strong>
                {revision.current && <Badge tone="good">{t("current")}</Badge>}
                {revision.open && evaluation.conflict && (
                  <Badge tone="warn">{t("contender")}</Badge>
                )}
                {revision.set_aside && <Badge>{t("setAside")}</Badge>}
              </div>
              <p class="muted small prose">
                {revision.author} · {formatDateTime(revision.received_at)} ·{" "}
                {message("field.short_cud")} {formatPercent(revision.result.cud_pct)}
              </p>
              {before && <Changes before={before} after={revision} blockId={evaluation.block_id} />}
            </li>
          );
        })}
      </ol>
    </Card>
  );
}
