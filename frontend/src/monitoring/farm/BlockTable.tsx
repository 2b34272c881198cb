import type { JSX } from "preact";
import { Sparkline } from "../../charts";
import {
  defineText,
  formatAge,
  formatDate,
  formatPercent,
  message,
  NO_VALUE,
  noteText,
} from "../../i18n";
import { can, href } from "../../shell";
import { Badge, ClassBadge, Table, UrgencyBadge } from "../../ui";
import { lacksNominalFlow } from "../VerdictActions";
import type { BlockSummary } from "./filters";
import { limitWords, nextVisitWords } from "./outlook";
import { shownVerdict, standingOfBlock } from "./urgency";

const shared = defineText("dashboard");
const t = defineText("monitoring/farm");

const ROWS_AT_FIRST = 30;

interface RowProps {
  block: BlockSummary;
}

/** A finding that a row above has already given is shortened to its cause. */
function Finding({ block, repeats }: RowProps & { repeats: boolean }): JSX.Element {
  const standing = standingOfBlock(block);
  const needsWork = standing === "act" || standing === "watch";
  const causes = block.verdict?.causes.map((cause) => message(`clogging.cause_${cause}`)) ?? [];
  const words = repeats ? causes.join(", ") : noteText(block.finding);
  return (
    <div class="block-finding">
      <div class="row">
        <a class="block-name" href={href(`/blocks/${block.id}`)}>
          {block.name}
        </a>
        <UrgencyBadge standing={standing} />
        {block.state === "updating" && <Badge icon="sync">{t("blockUpdating")}</Badge>}
        <span class="muted small">{[block.station, block.crop].filter(Boolean).join(" · ")}</span>
        {can("manager") && lacksNominalFlow(shownVerdict(block)) && (
          <a class="tap small" href={href(`/settings/blocks/${block.id}/nominal-flow`)}>
            {t("noNominal")}
          </a>
        )}
      </div>
      {words && <p class={needsWork ? undefined : "muted"}>{words}</p>}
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
      <strong>{formatPercent(block.block_cud_pct)}</strong>
      <ClassBadge value={block.block_cud_class} plain />
    </div>
  );
}

function Forecast({ block }: RowProps): JSX.Element {
  const limit = limitWords(block);
  if (!limit) return <span class="muted no-forecast">{NO_VALUE}</span>;
  const { of, when, range } = limit;
  return (
    <div class="block-figure">
      <strong>{when}</strong>
      <small>{of}</small>
      {range && <small>{range}</small>}
    </div>
  );
}

function LastVisit({ block }: RowProps): JSX.Element {
  const { last_visit } = block;
  if (!last_visit) return <span class="muted">{t("never")}</span>;
  return (
    <div class="block-figure">
      <a class="tap nowrap" href={href(`/evaluations/${last_visit.evaluation_id}`)}>
        {formatDate(last_visit.measured_at)}
      </a>
      <small>{formatAge(last_visit.measured_at)}</small>
      <small>{nextVisitWords(block)}</small>
    </div>
  );
}

export function BlockTable({ blocks }: { blocks: readonly BlockSummary[] }): JSX.Element {
  const findings = blocks.map((block) => noteText(block.finding));
  const repeats = (index: number) => findings.indexOf(findings[index] ?? "") < index;
  return (
    <div class="block-table">
      <Table
        caption={t("blocks")}
        rows={blocks}
        rowKey={(block) => block.id}
        pageSize={ROWS_AT_FIRST}
        columns={[
          {
            header: shared("block"),
            cell: (block, index) => <Finding block={block} repeats={repeats(index)} />,
          },
          { header: shared("relativeFlow"), cell: (block) => <Flow block={block} /> },
          { header: message("field.short_cud"), cell: (block) => <Uniformity block={block} /> },
          { header: t("forecast"), cell: (block) => <Forecast block={block} /> },
          { header: t("lastVisit"), cell: (block) => <LastVisit block={block} /> },
        ]}
      />
    </div>
  );
}
