/** Between the text in the big box and the reading under the cursor. */

import { defineText, editableNumber, parseNumber, type Unit, unitOf } from "../../i18n";
import type { Draft, Method } from "../store/types";
import { amountOf, cleared, flowOf, methodOf, pointAt, readingWith, withPoint } from "./points";

const t = defineText("field/entry");

/** The server's limits, so that a slip is caught at the emitter and not back at the office. */
export const MOST_KPA = 5000;
export const MOST_SECONDS = 7 * 86_400;
export const MOST_AMOUNT = 1e6;
export const LEAST_AMOUNT = 0.001;

const GRAMS: Unit = { symbol: "g", digits: 1, toDisplay: (g) => g, toMetric: (g) => g };

export function amountUnit(method: Method): Unit {
  if (method === "mass") return GRAMS;
  return unitOf(({ volume: "ml", fill: "s", flow: "l_h" } as const)[method]);
}

/** Half-typed text keeps the unit it was typed in, even if the preferences change meanwhile. */
export function typedUnit(draft: Draft): Unit {
  if (draft.typed) {
    const { symbol, metricPerUnit } = draft.typed;
    const toMetric = (shown: number) => shown * metricPerUnit;
    return { symbol, digits: 2, toMetric, toDisplay: (metric) => metric / metricPerUnit };
  }
  return draft.field === "pressure"
    ? unitOf("kpa")
    : amountUnit(methodOf(pointAt(draft), draft.setup));
}

export function shownText(draft: Draft): string {
  if (draft.typed) return draft.typed.text;
  const point = pointAt(draft);
  const value =
    draft.field === "pressure" ? point.reading.pressure_kpa : amountOf(point, draft.setup);
  return value == null ? "" : editableNumber(typedUnit(draft).toDisplay(value));
}

export function withText(draft: Draft, text: string): Draft {
  const { symbol, toMetric } = typedUnit(draft);
  return { ...draft, typed: { text, symbol, metricPerUnit: toMetric(1) } };
}

/** The draft with what was typed put into its reading, or the reason that it cannot be. */
export function accepted(draft: Draft): Draft | string {
  if (!draft.typed) return draft;
  const number = parseNumber(draft.typed.text);
  if (number !== null && !(number >= 0)) return t("notANumber");
  const value = number === null ? null : number * draft.typed.metricPerUnit;
  const settled = { ...draft, typed: null };
  if (draft.field === "pressure") {
    if (value !== null && value > MOST_KPA) return t("absurd");
    return withPoint(settled, (point) => ({
      ...point,
      reading: { ...point.reading, pressure_kpa: value },
    }));
  }
  const point = pointAt(draft);
  if (value === null) {
    return amountOf(point, draft.setup) === null ? settled : withPoint(settled, cleared);
  }
  const reading = readingWith(point, draft.setup, value);
  if (value > 0 && (reading.mass_g ?? Infinity) < (reading.tare_g ?? 0)) return t("belowTare");
  const inRange = value === 0 || (value >= LEAST_AMOUNT && value <= MOST_AMOUNT);
  const possible = flowOf(reading) !== null && (reading.duration_s ?? 0) <= MOST_SECONDS;
  if (!inRange || !possible) return t("absurd");
  return withPoint(settled, () => ({
    reading,
    kept_l_h: point.kept_l_h,
    kept_kpa: point.kept_kpa,
  }));
}
