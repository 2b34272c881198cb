/** The first few blocks of the ranking. Those that need the same thing done are listed together. */

import type { JSX } from "preact";
import type { Schemas } from "../../api";
import { defineText, type Note, noteText } from "../../i18n";
import { href } from "../../shell";
import { Card, UrgencyBadge } from "../../ui";
import { GiveNominalFlow, lacksNominalFlow } from "../VerdictActions";
import { type BlockSummary, byStanding } from "./filters";
import { limitWords, nextVisitWords } from "./outlook";
import { shownVerdict, standingOfBlock } from "./urgency";

const shared = defineText("dashboard");
const t = defineText("monitoring/farm");

const SHOWN = 3;

/** Blocks with the same sentence, in the order in which each sentence first appears. */
function sharing(
  blocks: readonly BlockSummary[],
  notesOf: (block: BlockSummary) => (Note | null)[],
): [string, BlockSummary[]][] {
  const groups = new Map<string, BlockSummary[]>();
  for (const block of blocks) {
    for (const note of notesOf(block)) {
      const sentence = note ? noteText(note) : "";
      groups.set(sentence, [...(groups.get(sentence) ?? []), block]);
    }
  }
  return [...groups];
}

function BlockLine({ block }: { block: BlockSummary }): JSX.Element {
  const limit = limitWords(block);
  const outlook = [limit && `${limit.of}: ${limit.when}`, nextVisitWords(block)];
  return (
    <div class="row block-line">
      <a class="block-name" href={href(`/blocks/${block.id}`)}>
        {block.name}
      </a>
      <UrgencyBadge standing={standingOfBlock(block)} />
      <span class="muted small">{outlook.filter(Boolean).join(" · ")}</span>
    </div>
  );
}

function Remarks({ blocks }: { blocks: readonly BlockSummary[] }): JSX.Element | null {
  const remarks = sharing(blocks, (block) => block.verdict?.remarks ?? []);
  if (remarks.length === 0) return null;
  return (
    <details>
      <summary>{t("remarks", { count: remarks.length })}</summary>
      <ul class="small">
        {remarks.map(([remark, about]) => (
          <li key={remark}>
            <strong>{about.map((block) => block.name).join(", ")}:</strong> {remark}
          </li>
        ))}
      </ul>
    </details>
  );
}

export function MostUrgent({ blocks, stations }: Schemas["OverviewOut"]): JSX.Element {
  // The station's own finding says what to do about a supply that several blocks have lost.
  const supplied = stations.flatMap((each) =>
    each.finding?.code === "stations.lost_pressure" ? each.affected_block_ids : [],
  );
  const stepOf = (block: BlockSummary) =>
    block.cause === "low_pressure" && supplied.includes(block.id) ? null : block.next_step;
  const first = [...blocks].sort(byStanding).slice(0, SHOWN);
  const isCalm = first.every((block) => standingOfBlock(block) === "ok");
  const unchecked = first.find((block) => lacksNominalFlow(shownVerdict(block)));
  const all = (
    <a class="tap small" href={href("/", { tab: "blocks" })}>
      {t("allBlocks", { count: blocks.length })}
    </a>
  );
  return (
    <Card
      title={t(isCalm ? "nothingUrgent" : "by_urgency")}
      class="tight most-urgent"
      actions={blocks.length > SHOWN && all}
    >
      <ul class="list">
        {sharing(first, (block) => [stepOf(block)]).map(([step, alike]) => (
          <li key={step} class="block-finding">
            {sharing(alike, (block) => [block.finding]).flatMap(([finding, same]) => [
              ...same.map((block) => <BlockLine key={block.id} block={block} />),
              <p key={finding}>{finding}</p>,
            ])}
            {step && (
              <p class="muted">
                <strong>{shared("nextStep")}</strong> {step}
              </p>
            )}
          </li>
        ))}
      </ul>
      <div class="row verdict-foot">
        {unchecked && <GiveNominalFlow verdict={shownVerdict(unchecked)} blockId={unchecked.id} />}
        <Remarks blocks={first} />
      </div>
    </Card>
  );
}
