/** Which blocks call for a visit today, and why. All of it is worked out on the phone. */

import { computed } from "@preact/signals";
import { defineText, noteText, timeZone } from "../../i18n";
import { dayIn } from "../../i18n/days";
import { type Standing, standingOf } from "../../ui";
import { behindNow_ms } from "./clock";
import { verdictOf } from "./judgement";
import { blocks, isUnsent, lastVisits, records } from "./records";
import type { Block, Judged } from "./types";

const t = defineText("field/pages");

const DAY_MS = 86_400_000;

/** A block as it stands, taking in what this phone has not sent yet. */
export interface BlockState {
  block: Block;
  verdict: Judged["verdict"] | undefined;
  visitedAt: string | undefined;
  treatedAt: string | undefined;
  /** The day on the farm, as YYYY-MM-DD. */
  today: string;
  now: number;
}

export interface ListedBlock extends BlockState {
  standing: Standing | undefined;
  /** One for each of `REASONS` that applies. With none, the block can wait. */
  lines: string[];
  rank: number;
}

const awaitsCheck = ({ treatedAt, visitedAt }: BlockState) =>
  treatedAt !== undefined && !(Date.parse(visitedAt ?? "") > Date.parse(treatedAt));

const isMeterCalling = (verdict: BlockState["verdict"]) =>
  verdict?.urgency === "watch" &&
  verdict.next_step?.code.startsWith("meters.step_") &&
  verdict.next_step.code !== "meters.step_disagree";

function dueSince({ verdict, visitedAt, today, now }: BlockState): string | undefined {
  if (verdict?.next_visit) return verdict.next_visit <= today ? verdict.next_visit : undefined;
  const due = Date.parse(visitedAt ?? "") + DAY_MS * (verdict?.next_visit_days ?? Number.NaN);
  return due <= now ? new Date(due).toISOString() : undefined;
}

/** Each gives a line for the list and for the block's own screen, the most pressing first. */
const REASONS: ((state: BlockState) => string | false | undefined)[] = [
  ({ verdict }) => verdict?.urgency === "act" && noteText(verdict.finding),
  ({ verdict }) => isMeterCalling(verdict) && verdict && noteText(verdict.finding),
  (state) => awaitsCheck(state) && t("checkTreatment", { date: state.treatedAt }),
  (state) => dueSince(state) && t("dueSince", { date: dueSince(state) }),
];

/** The blocks in use: those with a reason in order of it, and then the rest by name. */
export const listedBlocks = computed((): ListedBlock[] => {
  const now = Date.now() + behindNow_ms();
  const today = dayIn(timeZone.value, new Date(now));
  const byId = new Map(records.value.map((record) => [record.id, record]));
  const treatments = records.value.flatMap((record) =>
    record.kind === "treatment" && isUnsent(record) && !record.shown.content.preventive
      ? record.shown.content
      : [],
  );
  return blocks.value
    .filter(({ archived }) => !archived)
    .map((block) => {
      const visit = lastVisits.value.get(block.id);
      const own = byId.get(visit?.id ?? "");
      const isNewer =
        own?.kind === "evaluation" &&
        (isUnsent(own) || block.updating || block.last_visit?.id !== own.id);
      const caught = (isNewer ? verdictOf(own.shown) : block.present)?.verdict;
      // A visit answers a meter's call for one, but only the meter can say that a leak is mended.
      const metered = block.meter?.verdict;
      const isLeaking = metered?.urgency === "act" && metered.finding.code === "meters.rising";
      const verdict = metered && (!isNewer || isLeaking) ? metered : caught;
      const [treatedAt] = treatments
        .flatMap(({ block_id, performed_at }) => (block_id === block.id ? performed_at : []))
        .concat(block.last_treated_at ?? [])
        .sort((a, b) => Date.parse(b) - Date.parse(a));
      const state = { block, verdict, visitedAt: visit?.dated_at, treatedAt, today, now };
      const said = REASONS.map((reason) => reason(state));
      const lines = said.flatMap((line) => line || []);
      const standing = verdict && standingOf(verdict, false, today);
      return { ...state, standing, lines, rank: [...said, true].findIndex(Boolean) };
    })
    .sort((a, b) => a.rank - b.rank);
});
