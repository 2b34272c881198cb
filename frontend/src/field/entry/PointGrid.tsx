/** The block from above: which emitters are done, and where the evaluator is. */

import type { JSX } from "preact";
import { defineText, editableNumber, positionName } from "../../i18n";
import { fractionsAlong, type Reading } from "../../science";
import { classes } from "../../ui";
import type { Draft } from "../store/types";
import { amountOf, isPlaced, methodOf, pointAt } from "./points";
import { amountUnit } from "./typing";

const t = defineText("field/entry");

const UNPLACED_PER_ROW = 4;
const ROWS_ON_SMALL_MAP = 4;

export function positionPhrase(position: string, axis: "lateral" | "emitter"): string {
  if (position === "first") return t(`${axis}First`);
  if (position === "last") return t(`${axis}Last`);
  return t(position.includes("/") ? `${axis}Fraction` : `${axis}At`, { position });
}

export const lateralPhrase = (lateral: string): string => positionPhrase(lateral, "lateral");

export function placeName(reading: Reading, index: number): string {
  if (!isPlaced(reading)) return t("readingNumber", { number: index + 1 });
  const parts = [
    reading.lateral && positionPhrase(reading.lateral, "lateral"),
    reading.emitter && positionPhrase(reading.emitter, "emitter"),
    reading.repeat != null && t("repeatNumber", { number: reading.repeat }),
  ];
  return parts.filter(Boolean).join(", ");
}

interface Row {
  lateral: string | null;
  indexes: number[];
}

/** A row to a lateral, from the inlet to the end, whichever way it is walked. */
function rowsOf({ points }: Draft): Row[] {
  const order = (axis: "lateral" | "emitter") => [
    ...fractionsAlong(points.flatMap(({ reading }) => reading[axis] ?? [])).keys(),
  ];
  const emitters = order("emitter");
  const rank = (index: number) => emitters.indexOf(points[index]?.reading.emitter ?? "");
  const on = (lateral: string | null) =>
    points.flatMap(({ reading }, index) => ((reading.lateral ?? null) === lateral ? index : []));
  const rows: Row[] = order("lateral").map((lateral) => ({
    lateral,
    indexes: on(lateral).sort((a, b) => rank(a) - rank(b)),
  }));
  const rest = on(null);
  for (let start = 0; start < rest.length; start += UNPLACED_PER_ROW) {
    rows.push({ lateral: null, indexes: rest.slice(start, start + UNPLACED_PER_ROW) });
  }
  return rows;
}

function stateOf(draft: Draft, index: number): "done" | "dry" | "skipped" | "open" {
  const point = pointAt(draft, index);
  const amount = amountOf(point, draft.setup);
  if (amount === null) return point.skipped ? "skipped" : "open";
  return amount === 0 ? "dry" : "done";
}

/** A catch as it was typed, in words where there is no number. */
export function catchText(draft: Draft, index: number, withSymbol = true): string {
  const point = pointAt(draft, index);
  const amount = amountOf(point, draft.setup);
  if (amount === null) return t(point.theirs ? "theirs" : point.skipped ? "notMeasured" : "toDo");
  const unit = amountUnit(methodOf(point, draft.setup));
  const number = editableNumber(Number(unit.toDisplay(amount).toPrecision(6)));
  return withSymbol ? `${number} ${unit.symbol}` : number;
}

/** Dots for the laterals around the present one. */
export function SmallMap({ draft }: { draft: Draft }): JSX.Element {
  const rows = rowsOf(draft);
  const here = rows.findIndex((row) => row.indexes.includes(draft.cursor));
  const start = Math.max(0, Math.min(here - 1, rows.length - ROWS_ON_SMALL_MAP));
  return (
    <span class="small-map" aria-hidden="true">
      {rows.slice(start, start + ROWS_ON_SMALL_MAP).map((row) => (
        <span key={row.indexes[0]}>
          {row.indexes.map((index) => (
            <i
              key={index}
              class={classes(stateOf(draft, index), index === draft.cursor && "here")}
            />
          ))}
        </span>
      ))}
    </span>
  );
}

export function PointGrid(props: { draft: Draft; onPick: (index: number) => void }): JSX.Element {
  const { draft, onPick } = props;
  const faces = { skipped: "✕", open: "" };
  return (
    <div class="point-grid">
      {rowsOf(draft).map((row) => (
        <div key={row.indexes[0]}>
          {row.lateral && <span class="point-lateral">{positionName(row.lateral, "lateral")}</span>}
          <div class="point-line">
            {row.indexes.map((index) => {
              const { reading } = pointAt(draft, index);
              const state = stateOf(draft, index);
              return (
                <button
                  key={index}
                  type="button"
                  class={`point ${state}`}
                  aria-current={draft.step === "measure" && index === draft.cursor}
                  onClick={() => onPick(index)}
                >
                  <span class="visually-hidden">{`${placeName(reading, index)}: ${catchText(draft, index)}`}</span>
                  <span aria-hidden="true">
                    <small>
                      {reading.emitter ? positionName(reading.emitter, "emitter") : index + 1}
                      {(reading.repeat ?? 1) > 1 && ` (${reading.repeat})`}
                    </small>
                    {state === "skipped" || state === "open"
                      ? faces[state]
                      : catchText(draft, index, false)}
                  </span>
                </button>
              );
            })}
          </div>
        </div>
      ))}
    </div>
  );
}
