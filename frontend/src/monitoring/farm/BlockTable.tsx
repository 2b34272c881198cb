import type { JSX } from "preact";
import { Sparkline } from "../../charts";
import { defineText, formatAge, formatDate, formatPercent, message, noteText } from "../../i18n";
import { href } from "../../shell";
import { Badge, ClassBadge, Table } from "../../ui";
import { forecastWords } from "../forecast";
import type { BlockSummary } from "./filters";
import { URGENCY_LOOK } from "./urgency";

const shared = defineText("dashboard");
const t = defineText("monitoring/farm");

const ROWS_AT_FIRST = 30;

interface RowProps {
  block: BlockSummary;
}

function Finding({ block }: RowProps): JSX.Element {
  const needsWork = block.urgency === "act" || block.urgency === "watch";
  return (
    <div class="block-finding">
      <div class="row">
        <a class="block-name" href={href(`/blocks/${block.id}`)}>
          {block.name}
        </a>
        <Badge {...URGENCY_LOOK[block.urgency]}>{t(block.urgency)}</Badge>
        {block.state === "updating" && <Badge icon="sync">{t("blockUpdating")}</Badge>}
        {block.crop && <span class="muted small">{block.crop}</span>}
      </div>
      <p class={needsWork ? undefined : "muted"}>{noteText(block.finding)}</p>
      {needsWork && block.next_step && <p class="muted">{noteText(block.next_step)}</p>}
      {block.alerts.length > 0 && (
        <div class="row">
          {block.alerts.map(({ id, kind, state }) => (
            <Badge key={id} icon="bell">
              {message(`alerts.kind_${kind}`)}
              {(state === "acknowledged" || state === "snoozed") && ` (${t(state)})`}
            </Badge>
          ))}
        </div>
      )}
    </div>
  );
}

function Flow({ block }: RowProps): JSX.Element {
  const values = block.sparkline;
  return (
    <div class="block-figure">
      <strong>{formatPercent(block.relative_flow_pct)}</strong>
      <Sparkline
        label={t("trend", { first_pct: values[0], last_pct: values.at(-1), count: values.length })}
        values={values}
        include={[100]}
        limit={block.flow_limit_pct}
        tone={block.clogging_alarm ? "bad" : undefined}
      />
    </div>
  );
}

function Uniformity({ block }: RowProps): JSX.Element {
  return (
    <div class="block-figure">
      <strong>{formatPercent(block.cud_pct)}</strong>
      <ClassBadge value={block.cud_class} />
    </div>
  );
}

function Forecast({ block }: RowProps): JSX.Element {
  const { when, range } = forecastWords(block.forecast);
  if (!block.forecast) return <span class="muted no-forecast">{when}</span>;
  return (
    <div class="block-figure">
      <strong>{when}</strong>
      {range && <small>{range}</small>}
    </div>
  );
}

function LastVisit({ block: { last_visit } }: RowProps): JSX.Element {
  if (!last_visit) return <span class="muted">{t("never")}</span>;
  return (
    <div class="block-figure">
      <a class="tap nowrap" href={href(`/evaluations/${last_visit.evaluation_id}`)}>
        {formatDate(last_visit.measured_at)}
      </a>
      <small>{formatAge(last_visit.measured_at)}</small>
    </div>
  );
}

export function BlockTable({ blocks }: { blocks: readonly BlockSummary[] }): JSX.Element {
  return (
    <div class="block-table">
      <Table
        caption={t("blocks")}
        rows={blocks}
        rowKey={(block) => block.id}
        pageSize={ROWS_AT_FIRST}
        columns={[
          { header: shared("block"), cell: (block) => <Finding block={block} /> },
          { header: shared("relativeFlow"), cell: (block) => <Flow block={block} /> },
          { header: message("field.short_cud"), cell: (block) => <Uniformity block={block} /> },
          { header: t("forecast"), cell: (block) => <Forecast block={block} /> },
          { header: t("lastVisit"), cell: (block) => <LastVisit block={block} /> },
        ]}
      />
    </div>
  );
}
