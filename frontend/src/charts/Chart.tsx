import "./charts.css";

import type { JSX, RefObject } from "preact";
import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import { withUnit } from "../i18n";
import { ChartData } from "./ChartData";
import { Axes, Clip, LevelRule, Pins, type Plot, ZoneBand } from "./guides";
import type { ChartProps, Mark, Series } from "./model";
import { Readout } from "./Readout";
import { makeScale } from "./scales";
import { hasMarkers, Key, Shape } from "./shapes";

const DIGIT_WIDTH = 7;
/** Lets a marker on the edge of the plot be drawn whole. */
const MARKER_BLEED = 7;

/** Charts are drawn at their real size, so that their text is as large on a phone as on a desktop. */
function useWidth(element: RefObject<HTMLElement | null>): number {
  const [width, setWidth] = useState(320);
  useLayoutEffect(() => {
    const box = element.current;
    if (!box) return;
    const measure = () => setWidth((before) => box.clientWidth || before);
    const observer = new ResizeObserver(measure);
    observer.observe(box);
    measure();
    return () => observer.disconnect();
  }, []);
  return width;
}

/** The least distance between neighbouring bars, in the units of x. */
function barPitch(series: readonly Series[]): number | null {
  const bars = series.flatMap((one) =>
    one.kind === "bars" ? one.points.map((point) => point.x) : [],
  );
  const places = [...new Set(bars)].sort((a, b) => a - b);
  const gaps = places.slice(1).map((place, index) => place - (places[index] ?? place));
  if (places.length === 0) return null;
  return gaps.length ? Math.min(...gaps) : 1;
}

function layOut({ x, y, series, marks = [] }: ChartProps, width: number, height: number): Plot {
  const points = series.flatMap((one): Series["points"][number][] => [...one.points]);
  const pitch = barPitch(series);
  const xs = points.flatMap((point) =>
    pitch ? [point.x - pitch / 2, point.x + pitch / 2] : point.x,
  );
  const ys = points.flatMap((point) => ("y" in point ? (point.y ?? []) : [point.low, point.high]));
  xs.push(...marks.flatMap((mark) => mark.x ?? []));
  ys.push(...marks.flatMap((mark) => mark.y ?? []), ...(pitch ? [0] : []));

  const top = marks.some((mark) => mark.x !== undefined) ? 24 : 16;
  const bottom = height - 22;
  const yScale = makeScale(y, ys, [bottom, top], Math.round(height / 55));
  const left = 10 + DIGIT_WIDTH * Math.max(2, ...yScale.ticks.map((tick) => tick.label.length));
  const right = width - 12;
  const tickCount = Math.max(2, Math.floor((right - left) / (x.time ? 100 : 75)));
  return { left, right, top, bottom, y: yScale, x: makeScale(x, xs, [left, right], tickCount) };
}

function barPlace(
  series: readonly Series[],
  one: Series,
  plot: Plot,
): { offset: number; width: number } {
  const bars = series.filter((other) => other.kind === "bars");
  const slot = Math.min(64 * bars.length, 0.75 * (plot.x.at(barPitch(series) ?? 0) - plot.x.at(0)));
  const width = slot / Math.max(1, bars.length);
  return { offset: (bars as Series[]).indexOf(one) * width - slot / 2, width };
}

/** Lines, points, bands and bars on two axes, with a legend and the same figures as a table. */
export function Chart(props: ChartProps): JSX.Element {
  const { title, x, y, series, zones = [], marks = [], height = 250 } = props;
  const frame = useRef<HTMLDivElement | null>(null);
  const width = useWidth(frame);
  const clipId = useId();

  const plot = layOut(props, width, height);
  const pins = marks
    .filter((mark): mark is Mark & { x: number } => mark.x !== undefined)
    .sort((a, b) => a.x - b.x);
  const bandsFirst = [...series.entries()].sort(
    ([, a], [, b]) => Number(b.kind === "band") - Number(a.kind === "band"),
  );

  return (
    <figure class="chart">
      <p class="chart-label">{withUnit(y.label, y.unit)}</p>
      <div ref={frame} class="chart-frame" style={{ height: `${height}px` }}>
        <svg width={width} height={height} role="img" aria-label={title}>
          <Clip id={`${clipId}-tight`} plot={plot} bleed={1} />
          <Clip id={`${clipId}-loose`} plot={plot} bleed={MARKER_BLEED} />
          {zones.map((zone, index) => (
            <ZoneBand key={index} zone={zone} plot={plot} index={index} />
          ))}
          <Axes plot={plot} />
          <Pins marks={pins} plot={plot} />
          {bandsFirst.map(([index, one]) => (
            <g key={index} clip-path={`url(#${clipId}-${hasMarkers(one) ? "loose" : "tight"})`}>
              <Shape
                series={one}
                index={index}
                x={plot.x}
                y={plot.y}
                bar={barPlace(series, one, plot)}
              />
            </g>
          ))}
          {marks.map(
            (mark, index) =>
              mark.y !== undefined && <LevelRule key={index} mark={mark} y={mark.y} plot={plot} />,
          )}
        </svg>
        <Readout {...props} plot={plot} />
      </div>
      <p class="chart-label across">{withUnit(x.label, x.unit)}</p>
      {(series.length > 1 || pins.length > 0) && (
        <ul class="legend">
          {series.length > 1 &&
            series.map((one, index) => (
              <li key={index}>
                <Key series={one} index={index} />
                {one.label}
              </li>
            ))}
          {pins.map((mark, index) => (
            <li key={`pin ${index}`}>
              <span class={`chart-pin tone-${mark.tone ?? "neutral"}`}>{index + 1}</span>
              {mark.label}
            </li>
          ))}
        </ul>
      )}
      <ChartData {...props} />
    </figure>
  );
}
