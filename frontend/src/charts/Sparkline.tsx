import { scaleLinear } from "d3-scale";
import { line } from "d3-shape";
import type { JSX } from "preact";
import type { Tone } from "../ui";
import { toneColor } from "./model";

const WIDTH = 88;
const HEIGHT = 34;
const MARGIN = 4;

interface SparklineProps {
  label: string;
  values: readonly number[];
  /** Values the scale must reach, so that noise is not blown up into a trend. */
  include?: readonly number[] | undefined;
  /** A level drawn as a dashed rule. */
  limit?: number | undefined;
  tone?: Tone | undefined;
}

/** A word-sized trend line that ends in a dot. */
export function Sparkline({
  label,
  values,
  include = [],
  limit,
  tone,
}: SparklineProps): JSX.Element | null {
  const last = values.at(-1);
  if (last === undefined || values.length < 2) return null;
  const reach = [...values, ...include, limit ?? last];
  const x = scaleLinear([0, values.length - 1], [MARGIN, WIDTH - MARGIN]);
  const y = scaleLinear([Math.min(...reach), Math.max(...reach)], [HEIGHT - MARGIN, MARGIN]);
  const color = tone ? toneColor(tone) : "var(--brand)";
  const path = line<number>((_, index) => x(index), y)(values) ?? "";
  return (
    <svg class="sparkline" width={WIDTH} height={HEIGHT} role="img" aria-label={label} fill="none">
      {limit !== undefined && (
        <path d={`M0 ${y(limit)}H${WIDTH}`} stroke="var(--line-strong)" stroke-dasharray="2 3" />
      )}
      <path d={path} stroke={color} stroke-width={1.75} stroke-linejoin="round" />
      <circle cx={x(values.length - 1)} cy={y(last)} r={2.75} fill={color} />
    </svg>
  );
}
