/** How a block is drawn under each way of colouring the map, and the legend that says so. */

import { defineText, formatNumber, formatPercent, message } from "../i18n";
import { farmClass, farmTable } from "../monitoring/block/classZones";
import { CLASS_TABLES } from "../science";
import { className, classTone, type Standing, standingName } from "../ui";

const t = defineText("map");
const shared = defineText("dashboard");
const ui = defineText("ui");

/** A block as it stood on the day in view. */
export interface MapBlock {
  id: string;
  name: string;
  station: string | null;
  standing: Standing;
  relative_flow_pct: number | null;
  block_cud_pct: number | null;
  age_days: number | null;
}

/** Each has a texture as well as a colour. Only a verdict is red, amber or green. */
export type Fill = Standing | "worst" | "middle" | "fine" | "high";

export interface Look {
  fill: Fill;
  /** A few characters that fit inside a small block. */
  sign: string;
  words: string;
}

interface Colouring {
  label: () => string;
  /** Null when the block has no such figure. */
  look: (block: MapBlock) => Look | null;
  legend: () => [Fill, string][];
}

const SIGNS: Record<Standing, string> = { act: "!", watch: "?", ok: "✓", stale: "○", unknown: "" };
const JUDGED = ["act", "watch", "ok", "stale"] as const;

/** The heat map's own steps, by the least share of the baseline that each takes. */
const FLOW_STEPS = [
  ["worst", 0, "clogged"],
  ["middle", 75, "low"],
  ["fine", 90, "even"],
  ["high", 111, "high"],
] as const;

/** Visits are routine every four weeks, and overdue by default after 90 days. */
const [RECENT_DAYS, OVERDUE_DAYS] = [28, 90];

const CLASS_FILLS: Record<string, Fill> = { bad: "worst", warn: "middle" };
const classFill = (grade: string): Fill => CLASS_FILLS[classTone(grade)] ?? "fine";

export const COLOURINGS = {
  verdict: {
    label: () => t("verdict"),
    look: ({ standing }) =>
      standing === "unknown"
        ? null
        : { fill: standing, sign: SIGNS[standing], words: standingName(standing) },
    legend: () =>
      JUDGED.map((standing) => [standing, `${SIGNS[standing]} ${standingName(standing)}`]),
  },
  flow: {
    label: () => shared("relativeFlow"),
    look({ relative_flow_pct: pct }) {
      if (pct === null) return null;
      const [fill] = FLOW_STEPS.findLast(([, from]) => Math.round(pct) >= from) ?? FLOW_STEPS[0];
      return { fill, sign: formatNumber(pct, 0), words: formatPercent(pct) };
    },
    legend: () => FLOW_STEPS.map(([fill, , words]) => [fill, ui(words)]),
  },
  cud: {
    label: () => message("field.short_cud"),
    look({ block_cud_pct: pct }) {
      const grade = farmClass("cud", pct);
      if (!grade) return null;
      const words = `${formatPercent(pct)}, ${className(grade)}`;
      return { fill: classFill(grade), sign: formatNumber(pct, 0), words };
    },
    legend() {
      const grades = CLASS_TABLES[farmTable("cud")]?.classes ?? [];
      const named = (fill: Fill) =>
        grades.filter((grade) => classFill(grade) === fill).map(className);
      return (["worst", "middle", "fine"] as const).map((fill) => [fill, named(fill).join(", ")]);
    },
  },
  age: {
    label: () => t("age"),
    look({ age_days: days }) {
      if (days === null) return null;
      const fill = days > OVERDUE_DAYS ? "worst" : days > RECENT_DAYS ? "middle" : "fine";
      return { fill, sign: String(days), words: t("daysAgo", { days }) };
    },
    legend: () => [
      ["worst", t("overDays", { days: OVERDUE_DAYS })],
      ["middle", t("overDays", { days: RECENT_DAYS })],
      ["fine", t("withinDays", { days: RECENT_DAYS })],
    ],
  },
} satisfies Record<string, Colouring>;

export type ColourBy = keyof typeof COLOURINGS;

export type Drawn = MapBlock & Look & { href: string };

export function lookOf(block: MapBlock, by: ColourBy): Look {
  return (
    COLOURINGS[by].look(block) ?? { fill: "unknown", sign: "", words: standingName("unknown") }
  );
}

/** Only the entries that are on the map, since a key to absent colours is only noise. */
export function legendOf(blocks: readonly Look[], by: ColourBy): [Fill, string][] {
  const entries: [Fill, string][] = [
    ...COLOURINGS[by].legend(),
    ["unknown", standingName("unknown")],
  ];
  return entries.filter(([fill]) => blocks.some((block) => block.fill === fill));
}

/** The attributes of a block's link, whatever its form. */
export function linkTo({ href, name, words, standing }: Drawn) {
  return {
    href,
    "aria-label": `${name}: ${words}`,
    "data-urgency": standing === "stale" ? "ok" : standing,
  };
}
