/** Values are metric everywhere but on the screen. This mirrors `evaluation/units.py`. */

import { type PressureUnit, pressureUnit, units } from "./preferences";

export interface Unit {
  symbol: string;
  /** The decimals that are shown. */
  digits: number;
  /** The digits are counted from the first that is not zero. */
  significant?: boolean;
  toDisplay: (metric: number) => number;
  toMetric: (shown: number) => number;
}

function unit(symbol: string, digits: number, factor = 1, offset = 0): Unit {
  return {
    symbol,
    digits,
    toDisplay: (metric) => metric * factor + offset,
    toMetric: (shown) => (shown - offset) / factor,
  };
}

/** A dose may be a spoonful or a drum, and must never be rounded to nothing. */
function dose(symbol: string, factor = 1): Unit {
  return { ...unit(symbol, 3, factor), significant: true };
}

const GALLONS_PER_LITRE = 1 / 3.785411784;
const FEET_PER_METRE = 1 / 0.3048;
const INCHES_PER_MM = 1 / 25.4;

export const PRESSURE_UNITS: Record<PressureUnit, Unit> = {
  kpa: unit("kPa", 0),
  bar: unit("bar", 2, 1 / 100),
  m: unit("m", 1, 1 / 9.807),
  psi: unit("psi", 1, 1 / 6.894757),
};

/** Metric, then US where it differs. Longer suffixes come first, since `l_h` also ends in `h`. */
const BY_SUFFIX = {
  dose_l_h: [dose("L/h"), dose("gph", GALLONS_PER_LITRE)],
  dose_l: [dose("L"), dose("gal", GALLONS_PER_LITRE)],
  dose_kg: [dose("kg"), dose("lb", 1 / 0.45359237)],
  mg_l: [dose("mg/L"), dose("ppm")],
  m3_h: [unit("m³/h", 1), unit("gpm", 1, (1000 / 60) * GALLONS_PER_LITRE)],
  min: [unit("min", 0)],
  mm_h: [unit("mm/h", 2), unit("in/h", 3, INCHES_PER_MM)],
  l_h: [unit("L/h", 2), unit("gph", 2, GALLONS_PER_LITRE)],
  m_s: [unit("m/s", 2), unit("ft/s", 2, FEET_PER_METRE)],
  pct: [unit("%", 1)],
  ml: [unit("mL", 0)],
  m3: [unit("m³", 1), unit("gal", 0, 1000 * GALLONS_PER_LITRE)],
  mm: [unit("mm", 1), unit("in", 2, INCHES_PER_MM)],
  ha: [unit("ha", 2), unit("ac", 2, 1 / 0.40468564224)],
  l: [unit("L", 1), unit("gal", 2, GALLONS_PER_LITRE)],
  m: [unit("m", 1), unit("ft", 1, FEET_PER_METRE)],
  h: [unit("h", 1)],
  s: [unit("s", 0)],
  c: [unit("°C", 1), unit("°F", 1, 1.8, 32)],
} satisfies Record<string, [Unit, Unit?]>;

/** A kind of quantity, named by its metric unit as in `flow_l_h`. */
export type Quantity = keyof typeof BY_SUFFIX | "kpa";

const QUANTITIES = ["kpa", ...Object.keys(BY_SUFFIX)] as Quantity[];
const PLAIN = unit("", 3);

/** The quantity that a name such as `flow_l_h` ends in. */
export function quantityOf(name: string): Quantity | undefined {
  return QUANTITIES.find((quantity) => name.endsWith(`_${quantity}`));
}

/** The reader's unit for a quantity. With none, a plain number. */
export function unitOf(quantity: Quantity | undefined): Unit {
  if (quantity === undefined) return PLAIN;
  if (quantity === "kpa") return PRESSURE_UNITS[pressureUnit.value];
  const [metric, us] = BY_SUFFIX[quantity];
  return us && units.value === "us" ? us : metric;
}

/** A recorded value in a unit: with all its digits if that needs no conversion, and four if it does. */
export function convertedFor(unit: Unit, metric: number): number {
  const shown = unit.toDisplay(metric);
  if (shown === metric) return metric;
  // A value that was typed in this unit comes back as it was typed.
  const typed = Number(shown.toPrecision(6));
  if (Math.abs(typed - shown) <= Math.abs(shown) * 1e-9) return typed;
  return Math.abs(shown) >= 1000 ? Math.round(shown) : Number(shown.toPrecision(4));
}

/** A column or axis heading: "Flow (L/h)". */
export function withUnit(label: string, quantity: Quantity | undefined): string {
  return quantity ? `${label} (${unitOf(quantity).symbol})` : label;
}
