import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { defineText, formatPercent, formatValue, positionName, unitOf } from "../i18n";
import { fractionsAlong } from "../science";
import { classes } from "./classes";
import { ScrollFrame } from "./Table";

const t = defineText("ui");

export interface HeatCell {
  lateral?: string | null | undefined;
  emitter?: string | null | undefined;
  /** Zero is plugged; null was not measured. */
  flow_l_h: number | null;
  /** The share to colour by, where it is not the flow over the mean of the cells. */
  share_pct?: number | null | undefined;
}

interface HeatMapProps {
  caption: string;
  cells: readonly HeatCell[];
  /** Replaces the line under the map, to say what the cells' `share_pct` is a share of. */
  explanation?: string | undefined;
}

const LEVELS = ["plugged", "clogged", "low", "even", "high", "missing"] as const;
type Level = (typeof LEVELS)[number];
const UNPLACED_PER_ROW = 4;
/** With more columns than this, a phone needs smaller cells. */
const ROOMY_COLUMNS = 4;
/** Past this, a table is slow to draw and no longer a picture. */
const MOST_CELLS = 1000;

const phoneWidth = globalThis.matchMedia?.("(max-width: 30rem)");
const narrow = signal(phoneWidth?.matches ?? false);
phoneWidth?.addEventListener("change", (event) => {
  narrow.value = event.matches;
});

/** The colour of a cell, judged on the whole percentage that it shows. */
export function heatLevel(flow_l_h: number | null, share_pct: number | null): Level {
  if (flow_l_h === null) return "missing";
  if (flow_l_h === 0) return "plugged";
  const shown = Math.round(share_pct ?? 100);
  if (shown < 75) return "clogged";
  if (shown < 90) return "low";
  return shown > 110 ? "high" : "even";
}

interface Grid {
  /** Null where the readings name no emitter positions. */
  emitters: (string | null)[] | null;
  rows: { lateral: string | null; cells: (HeatCell | undefined)[] }[];
}

interface Layout {
  heads: { corner: string; across: string; columns: string[]; rows: string[] } | undefined;
  cells: (HeatCell | undefined)[][];
}

/** Gives every cell a place. Two emitters measured at one position each get a column. */
export function heatGrid(cells: readonly HeatCell[]): Grid {
  if (cells.every((cell) => !cell.lateral && !cell.emitter)) {
    const width = Math.max(UNPLACED_PER_ROW, Math.min(12, Math.floor(Math.sqrt(cells.length))));
    const rows = Array.from({ length: Math.ceil(cells.length / width) }, (_, row) => ({
      lateral: null,
      cells: cells.slice(row * width, (row + 1) * width),
    }));
    return { emitters: null, rows };
  }
  const places = new Map<string, HeatCell[]>();
  const place = (lateral?: string | null, emitter?: string | null) =>
    `${lateral ?? ""}|${emitter ?? ""}`;
  for (const cell of cells) {
    const key = place(cell.lateral, cell.emitter);
    places.set(key, [...(places.get(key) ?? []), cell]);
  }
  const sorted = (axis: "lateral" | "emitter"): (string | null)[] => {
    const named = [...fractionsAlong(cells.flatMap((cell) => cell[axis] || [])).keys()];
    return cells.every((cell) => cell[axis]) ? named : [...named, null];
  };
  const laterals = sorted("lateral");
  const columns = sorted("emitter").flatMap((emitter) => {
    const most = Math.max(
      ...laterals.map((lateral) => places.get(place(lateral, emitter))?.length ?? 0),
    );
    return Array.from({ length: most }, (_, nth) => ({ emitter, nth }));
  });
  return {
    emitters: columns.map((column) => column.emitter),
    rows: laterals.map((lateral) => ({
      lateral,
      cells: columns.map(({ emitter, nth }) => places.get(place(lateral, emitter))?.[nth]),
    })),
  };
}

function Cell({
  flow_l_h,
  share_pct,
}: {
  flow_l_h: number | null;
  share_pct: number | null;
}): JSX.Element {
  const level = heatLevel(flow_l_h, share_pct);
  return (
    <td class={`heat-${level}`}>
      {formatValue(flow_l_h, "l_h")}
      {level === "missing" ? (
        <span class="visually-hidden">{t("missing")}</span>
      ) : (
        <small>{level === "plugged" ? t("plugged") : formatPercent(share_pct, 0)}</small>
      )}
    </td>
  );
}

/** The grid as a table. On a phone, long laterals run down the page, so that their ends stay in view. */
function layOut({ emitters, rows }: Grid): Layout {
  const laterals = rows.map((row) => positionName(row.lateral, "lateral"));
  const columns = emitters?.map((emitter) => positionName(emitter, "emitter"));
  if (columns && narrow.value && columns.length > Math.max(ROOMY_COLUMNS, rows.length)) {
    return {
      heads: { corner: t("emitter"), across: t("lateral"), columns: laterals, rows: columns },
      cells: columns.map((_, column) => rows.map((row) => row.cells[column])),
    };
  }
  return {
    heads: columns && { corner: t("lateral"), across: t("heatAxis"), columns, rows: laterals },
    cells: rows.map((row) => row.cells),
  };
}

function tooLarge(cells: readonly HeatCell[]): boolean {
  const count = (axis: "lateral" | "emitter") => new Set(cells.map((cell) => cell[axis])).size;
  return Math.max(cells.length, count("lateral") * count("emitter")) > MOST_CELLS;
}

/** The block seen from above. Each cell states its flow, so colour is never the only signal. */
export function HeatMap({ caption, cells, explanation }: HeatMapProps): JSX.Element {
  if (tooLarge(cells)) return <p class="muted">{t("tooLarge", { count: MOST_CELLS })}</p>;
  const { heads, cells: rows } = layOut(heatGrid(cells));
  const flows = cells.flatMap((cell) => cell.flow_l_h ?? []);
  const mean = flows.reduce((sum, flow) => sum + flow, 0) / flows.length;
  const share = (cell?: HeatCell): number | null => {
    if (cell?.share_pct !== undefined) return cell.share_pct;
    return cell?.flow_l_h != null && mean > 0 ? (100 * cell.flow_l_h) / mean : null;
  };
  const absent: Partial<Record<Level, boolean>> = {
    plugged: !flows.includes(0),
    missing: rows.flat().every((cell) => cell?.flow_l_h != null),
  };
  return (
    <div class="stack tight">
      <ScrollFrame label={caption}>
        <table class={classes("heat", (rows[0]?.length ?? 0) > ROOMY_COLUMNS && "dense")}>
          <caption class="visually-hidden">{caption}</caption>
          {heads && (
            <thead>
              <tr>
                <th scope="col" rowSpan={2}>
                  {heads.corner}
                </th>
                <th scope="colgroup" colSpan={heads.columns.length}>
                  {heads.across}
                </th>
              </tr>
              <tr>
                {heads.columns.map((name, column) => (
                  <th key={column} scope="col">
                    {name}
                  </th>
                ))}
              </tr>
            </thead>
          )}
          <tbody>
            {rows.map((row, index) => (
              <tr key={index}>
                {heads && <th scope="row">{heads.rows[index]}</th>}
                {row.map((cell, column) => (
                  <Cell key={column} flow_l_h={cell?.flow_l_h ?? null} share_pct={share(cell)} />
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </ScrollFrame>
      <p class="field-hint">{explanation ?? t("heatKey", { unit: unitOf("l_h").symbol })}</p>
      <ul class="legend">
        {LEVELS.filter((level) => !absent[level]).map((level) => (
          <li key={level}>
            <span class={`swatch heat-${level}`} />
            {t(level)}
          </li>
        ))}
      </ul>
    </div>
  );
}
