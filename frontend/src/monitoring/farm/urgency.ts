import type { IconName, Tone } from "../../ui";
import type { BlockSummary, Urgency } from "./filters";

export const URGENCIES: Urgency[] = ["act", "watch", "ok", "unknown"];

export const URGENCY_LOOK: Record<Urgency, { tone: Tone; icon: IconName }> = {
  act: { tone: "bad", icon: "alert" },
  watch: { tone: "warn", icon: "clock" },
  ok: { tone: "good", icon: "check" },
  unknown: { tone: "neutral", icon: "info" },
};

export function countOf(blocks: readonly BlockSummary[], urgency: Urgency): number {
  return blocks.filter((block) => block.urgency === urgency).length;
}
