/** The drawing of each kind of series. Series differ in marker shape as well as in colour. */

import {
  area,
  line,
  symbol,
  symbolCircle,
  symbolDiamond,
  symbolSquare,
  symbolTriangle,
} from "d3-shape";
import type { JSX } from "preact";
import {
  type BandPoint,
  colorOf,
  type Point,
  type PointSeries,
  type Series,
  toneColor,
} from "./model";
import type { Scale } from "./scales";

const SYMBOLS = [symbolCircle, symbolSquare, symbolTriangle, symbolDiamond];
const DASHES = "6 4";

function marker(series: Series, index: number, size: number): string {
  const shape = typeof series.color === "number" ? series.color : index;
  return symbol(SYMBOLS[shape % SYMBOLS.length], size)() ?? "";
}

function lineClass({ faint }: PointSeries): string {
  return faint ? "chart-line chart-faint" : "chart-line";
}

export function hasMarkers(series: Series): boolean {
  return series.kind === "points" || (series.kind === "line" && series.markers === true);
}

interface ShapeProps {
  series: Series;
  index: number;
  x: Scale;
  y: Scale;
  /** Where this series' bars stand, in pixels from their x. */
  bar: { offset: number; width: number };
}

export function Shape({ series, index, x, y, bar }: ShapeProps): JSX.Element {
  const color = colorOf(series, index);
  if (series.kind === "band") {
    const band = area<BandPoint>(
      (point) => x.at(point.x),
      (point) => y.at(point.low),
      (point) => y.at(point.high),
    );
    return <path d={band(series.points) ?? ""} fill={color} opacity={0.18} />;
  }
  const known = series.points.filter((point): point is Point & { y: number } => point.y !== null);
  if (series.kind === "bars") {
    return (
      <g>
        {known.map((point, place) => (
          <rect
            key={place}
            x={x.at(point.x) + bar.offset}
            y={Math.min(y.at(point.y), y.at(0))}
            width={bar.width}
            height={Math.abs(y.at(point.y) - y.at(0))}
            rx={2}
            fill={point.tone ? toneColor(point.tone) : color}
          />
        ))}
      </g>
    );
  }
  const path = line<Point>(
    (point) => x.at(point.x),
    (point) => y.at(point.y ?? 0),
  ).defined((point) => point.y !== null);
  const marked = hasMarkers(series) || known.length === 1;
  return (
    <g>
      {series.kind === "line" && (
        <path
          class={lineClass(series)}
          d={path(series.points) ?? ""}
          stroke={color}
          stroke-dasharray={series.dashed ? DASHES : undefined}
        />
      )}
      {known.map(
        (point, place) =>
          (marked || point.tone) && (
            <path
              key={place}
              class="chart-marker"
              d={marker(series, index, point.tone ? 120 : 56)}
              transform={`translate(${x.at(point.x)} ${y.at(point.y)})`}
              fill={point.tone ? toneColor(point.tone) : color}
            />
          ),
      )}
    </g>
  );
}

/** A series' sample in the legend. */
export function Key({ series, index }: { series: Series; index: number }): JSX.Element {
  const color = colorOf(series, index);
  const filled = series.kind === "band" || series.kind === "bars";
  return (
    <svg width={24} height={12} aria-hidden="true">
      {filled && (
        <rect
          width={24}
          height={12}
          rx={2}
          fill={color}
          opacity={series.kind === "band" ? 0.25 : 1}
        />
      )}
      {series.kind === "line" && (
        <path
          class={lineClass(series)}
          d="M0 6H24"
          stroke={color}
          stroke-dasharray={series.dashed ? DASHES : undefined}
        />
      )}
      {hasMarkers(series) && (
        <path
          class="chart-marker"
          d={marker(series, index, 56)}
          transform="translate(12 6)"
          fill={color}
        />
      )}
    </svg>
  );
}
