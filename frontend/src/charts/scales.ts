import { scaleLinear, scaleUtc } from "d3-scale";
import { formatDate, formatDayAndMonth, formatNumber, formatQuantity, unitOf } from "../i18n";
import type { Axis } from "./model";

const DAY_MS = 86_400_000;

export interface Scale {
  /** The pixel of a metric value. */
  at: (value: number) => number;
  ticks: { pixel: number; label: string }[];
}

/** The range to draw: the data with a little room, never a single value, never padded past zero. */
export function extent(values: readonly number[], axis: Axis): [number, number] {
  const ticks = axis.ticks?.map((tick) => tick.value) ?? [];
  const all = [...values, ...ticks, ...(axis.include ?? [])].filter(Number.isFinite);
  const low = axis.min ?? (all.length ? all.reduce((a, b) => Math.min(a, b)) : 0);
  const high = axis.max ?? all.reduce((a, b) => Math.max(a, b), low);
  const lone = axis.time ? 3 * DAY_MS : Math.abs(low) * 0.1 || 1;
  const room = high > low ? (high - low) * 0.04 : lone;
  return [axis.min ?? (low >= 0 ? Math.max(0, low - room) : low - room), axis.max ?? high + room];
}

function timeTicks(low: number, high: number, count: number): { value: number; label: string }[] {
  const write = high - low > 300 * DAY_MS ? formatDate : formatDayAndMonth;
  const days = Math.max(1, Math.floor((high - low) / DAY_MS));
  const dates = scaleUtc([low, high], [0, 1]).ticks(Math.min(count, days));
  const step = Math.ceil(dates.length / count);
  return dates
    .filter((_, index) => index % step === 0)
    .map((date) => ({ value: date.getTime(), label: write(date.toISOString().slice(0, 10)) }));
}

/** Ticks fall on round numbers of the reader's unit, not of the metric one. */
export function makeScale(
  axis: Axis,
  values: readonly number[],
  pixels: [number, number],
  tickCount: number,
): Scale {
  const { toDisplay } = unitOf(axis.unit);
  const [low, high] = extent(values, axis);
  const scale = scaleLinear([toDisplay(low), toDisplay(high)], pixels);
  const at = (value: number) => scale(toDisplay(value));
  const named = axis.ticks ?? (axis.time ? timeTicks(low, high, tickCount) : undefined);
  if (named) {
    const step = Math.ceil(named.length / (2 * tickCount));
    const kept = named.filter((_, index) => index % step === 0);
    return { at, ticks: kept.map(({ value, label }) => ({ pixel: at(value), label })) };
  }
  const round = scale.ticks(tickCount);
  const step = Math.abs((round[1] ?? 1) - (round[0] ?? 0)) || 1;
  const digits = Math.min(8, Math.max(0, Math.ceil(-Math.log10(step) - 1e-9)));
  return {
    at,
    ticks: round.map((value) => ({ pixel: scale(value), label: formatNumber(value, digits) })),
  };
}

/** A value as the read-out and the table give it. */
export function describe(value: number | null, axis: Axis): string {
  const named = axis.ticks?.find((tick) => tick.value === value)?.label;
  return named ?? (axis.time ? formatDate(value) : formatQuantity(value, axis.unit, axis.digits));
}
