/** Conversions and ways of writing figures that the bench and lateral pages share. */

import type { Schemas } from "../api";
import {
  defineText,
  formatNumber,
  formatQuantity,
  formatValue,
  NO_VALUE,
  PRESSURE_UNITS,
  type Quantity,
  withUnit,
} from "../i18n";
import type { Column } from "../ui";

const t = defineText("design/common");

/** The hydraulics work in metres of head; people read pressures in their own unit. */
export const kpaOf = (head_m: number): number => PRESSURE_UNITS.m.toMetric(head_m);
export const headOf = (pressure_kpa: number): number => PRESSURE_UNITS.m.toDisplay(pressure_kpa);

export function formatHead(head_m: number | null): string {
  return formatQuantity(head_m === null ? null : kpaOf(head_m), "kpa");
}

export function formatLimits(
  interval: Schemas["Interval"] | null,
  digits: number,
): string | undefined {
  if (!interval) return undefined;
  const [low, high] = [interval.low, interval.high].map((end) => formatNumber(end, digits));
  return t("limits", { low, high });
}

export function formatProbability(p_value: number | null): string {
  if (p_value === null) return NO_VALUE;
  return p_value < 0.001 ? `< ${formatNumber(0.001)}` : formatNumber(p_value, 3);
}

/** A law's coefficient, which can be far too small for decimals. */
export function formatCoefficient(value: number): string {
  const [mantissa, exponent] = value.toExponential(3).split("e");
  return `${formatNumber(Number(mantissa), 3)}e${Number(exponent)}`;
}

/** A table column of metric values, shown in the reader's unit. */
export function numberColumn<Row>(
  header: string,
  quantity: Quantity | undefined,
  value: (row: Row) => number | null,
  digits?: number,
): Column<Row> {
  return {
    header: withUnit(header, quantity),
    cell: (row) => formatValue(value(row), quantity, digits),
    numeric: true,
  };
}

/** Points of a fitted law, across the range of the measured values. */
export function lawPoints(
  measured: readonly number[],
  law: (x: number) => number,
): { x: number; y: number }[] {
  const [low, high] = [Math.min(...measured), Math.max(...measured)];
  return Array.from({ length: 25 }, (_, step) => {
    const x = low + ((high - low) * step) / 24;
    return { x, y: law(x) };
  });
}
