/** What a chart is told to draw. Values are metric; an axis's `unit` converts them for the reader. */

import type { Quantity } from "../i18n";
import type { Tone } from "../ui";

export interface Axis {
  label: string;
  unit?: Quantity | undefined;
  /** Values are milliseconds since 1970. */
  time?: boolean | undefined;
  /** Fixed ends. Whatever lies beyond them is cut off. */
  min?: number | undefined;
  max?: number | undefined;
  /** Values that the axis must reach, whatever the data. */
  include?: readonly number[] | undefined;
  /** Named positions in place of numbers, as for bars. */
  ticks?: readonly { value: number; label: string }[] | undefined;
  /** Decimals in the read-out and the table. */
  digits?: number | undefined;
}

export interface Point {
  x: number;
  /** Null breaks the line. */
  y: number | null;
  /** Added to the read-out and the table. */
  note?: string | undefined;
  /** Draws the point larger and in this tone. Say why in `note`. */
  tone?: Tone | undefined;
}

export interface BandPoint {
  x: number;
  low: number;
  high: number;
}

interface Named {
  label: string;
  /** A tone, or an index into the palette. By default, the series' own index. */
  color?: Tone | number | undefined;
}

export interface PointSeries extends Named {
  kind: "line" | "points" | "bars";
  points: readonly Point[];
  /** On a line: also mark each point. */
  markers?: boolean | undefined;
  dashed?: boolean | undefined;
  /** On a line: thin and pale, as the background to the others. */
  faint?: boolean | undefined;
}

export interface BandSeries extends Named {
  kind: "band";
  points: readonly BandPoint[];
}

export type Series = PointSeries | BandSeries;

/** A tinted range of y, such as a class. An open end runs to the edge. */
export interface Zone {
  from?: number | undefined;
  to?: number | undefined;
  label: string;
  tone: Tone;
}

/** A labelled rule at one x or one y. Rules at an x are numbered, and named under the chart. */
export interface Mark {
  x?: number | undefined;
  y?: number | undefined;
  label: string;
  tone?: Tone | undefined;
}

export interface ChartProps {
  /** What the chart shows, for those who cannot see it. */
  title: string;
  x: Axis;
  y: Axis;
  series: readonly Series[];
  zones?: readonly Zone[] | undefined;
  marks?: readonly Mark[] | undefined;
  height?: number | undefined;
}

/** After Okabe and Ito's palette for colour-blind readers, darkened to stand out on white. */
const PALETTE = [
  "#0e6b67",
  "#c2560c",
  "#2466b3",
  "#a8487f",
  "#7a6a00",
  "#444f4e",
  "#6a51a3",
  "#2f8f3c",
];

export function colorOf(series: Series, index: number): string {
  const color = series.color ?? index;
  return typeof color === "number" ? (PALETTE[color % PALETTE.length] ?? "") : toneColor(color);
}

export function toneColor(tone: Tone): string {
  return tone === "neutral" ? "var(--muted)" : `var(--${tone})`;
}
