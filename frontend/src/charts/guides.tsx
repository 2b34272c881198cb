/** What a chart draws besides its data: axes, zones and marks. */

import type { JSX } from "preact";
import { type Mark, toneColor, type Zone } from "./model";
import type { Scale } from "./scales";

/** The plotting area, in pixels. */
export interface Plot {
  left: number;
  right: number;
  top: number;
  bottom: number;
  x: Scale;
  y: Scale;
}

const LABEL_HEIGHT = 14;
const PIN_RADIUS = 8;

export function Clip({ id, plot, bleed }: { id: string; plot: Plot; bleed: number }): JSX.Element {
  const { left, right, top, bottom } = plot;
  return (
    <clipPath id={id}>
      <path
        d={`M${left - bleed} ${top - bleed}H${right + bleed}V${bottom + bleed}H${left - bleed}z`}
      />
    </clipPath>
  );
}

export function Axes({ plot }: { plot: Plot }): JSX.Element {
  return (
    <g>
      {plot.y.ticks.map(({ pixel, label }) => (
        <g key={pixel}>
          <path class="chart-grid" d={`M${plot.left} ${pixel}H${plot.right}`} />
          <text x={plot.left - 6} y={pixel + 4} text-anchor="end">
            {label}
          </text>
        </g>
      ))}
      <path class="chart-axis" d={`M${plot.left} ${plot.bottom}H${plot.right}`} />
      {plot.x.ticks.map(({ pixel, label }) => (
        <g key={pixel}>
          <path class="chart-axis" d={`M${pixel} ${plot.bottom}v4`} />
          <text
            x={pixel + label.length * 3.2 > plot.right + 10 ? plot.right + 10 : pixel}
            y={plot.bottom + 17}
            text-anchor={pixel + label.length * 3.2 > plot.right + 10 ? "end" : "middle"}
          >
            {label}
          </text>
        </g>
      ))}
    </g>
  );
}

export function ZoneBand({
  zone,
  plot,
  index,
}: {
  zone: Zone;
  plot: Plot;
  index: number;
}): JSX.Element | null {
  const top = Math.max(plot.top, zone.to === undefined ? plot.top : plot.y.at(zone.to));
  const bottom = Math.min(
    plot.bottom,
    zone.from === undefined ? plot.bottom : plot.y.at(zone.from),
  );
  if (bottom <= top) return null;
  return (
    <g>
      <rect
        x={plot.left}
        y={top}
        width={plot.right - plot.left}
        height={bottom - top}
        fill={zone.tone === "neutral" ? "var(--sunken)" : `var(--${zone.tone}-soft)`}
        // Neighbouring classes can share a tone.
        opacity={index % 2 ? 0.45 : 0.85}
      />
      {bottom - top >= LABEL_HEIGHT && (
        <text class="chart-note" x={plot.left + 5} y={bottom - 4} fill={toneColor(zone.tone)}>
          {zone.label}
        </text>
      )}
    </g>
  );
}

export function LevelRule({ mark, y, plot }: { mark: Mark; y: number; plot: Plot }): JSX.Element {
  const color = toneColor(mark.tone ?? "neutral");
  const pixel = plot.y.at(y);

  return (
    <g>
      <path class="chart-rule" d={`M${plot.left} ${pixel}H${plot.right}`} stroke={color} />
      <text class="chart-note halo" x={plot.left + 5} y={pixel - 5} fill={color}>
        {mark.label}
      </text>
    </g>
  );
}

/** Upright rules with numbered pins. Pins that would overlap are moved apart. */
export function Pins({
  marks,
  plot,
}: {
  marks: readonly (Mark & { x: number })[];
  plot: Plot;
}): JSX.Element {
  const spacing = Math.min(2 * PIN_RADIUS + 1, (plot.right - plot.left) / marks.length);
  let previous = Number.NEGATIVE_INFINITY;
  return (
    <g>
      {marks.map((mark, index) => {
        const pixel = plot.x.at(mark.x);
        const furthest = plot.right - (marks.length - 1 - index) * spacing;
        const pin = Math.min(furthest, Math.max(pixel, previous + spacing));
        previous = pin;
        const color = toneColor(mark.tone ?? "neutral");
        const centre = plot.top - PIN_RADIUS - 3;
        return (
          <g key={index}>
            <path
              class="chart-rule"
              d={`M${pin} ${centre}L${pixel} ${plot.top + 4}V${plot.bottom}`}
              stroke={color}
            />
            <circle cx={pin} cy={centre} r={PIN_RADIUS} fill={color} />
            <text class="chart-note" x={pin} y={centre + 4} text-anchor="middle" fill="#fff">
              {index + 1}
            </text>
          </g>
        );
      })}
    </g>
  );
}
