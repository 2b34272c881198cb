import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Plot } from "./guides";
import type { ChartProps, Point, Series } from "./model";
import { describe } from "./scales";

const POINTER_REACH = 40;

interface Pointed {
  label: string;
  point: Point;
  left: number;
  top: number;
}

function nearest(series: readonly Series[], plot: Plot, left: number, top: number): Pointed | null {
  let found: Pointed | null = null;
  let reach = POINTER_REACH;
  for (const one of series) {
    if (one.kind === "band") continue;
    for (const point of one.points) {
      if (point.y === null) continue;
      const place = { left: plot.x.at(point.x), top: plot.y.at(point.y) };
      const distance = Math.hypot(place.left - left, place.top - top);
      if (distance < reach) [found, reach] = [{ label: one.label, point, ...place }, distance];
    }
  }
  return found;
}

/** The figures of the point under the pointer. It lies over the chart, which is not redrawn as it moves. */
export function Readout({ plot, x, y, series }: ChartProps & { plot: Plot }): JSX.Element {
  const [pointer, setPointer] = useState<{ left: number; top: number } | null>(null);
  const pointed = pointer && nearest(series, plot, pointer.left, pointer.top);
  const follow = (event: PointerEvent) => setPointer({ left: event.offsetX, top: event.offsetY });
  return (
    <div
      class="chart-overlay"
      onPointerMove={follow}
      onPointerDown={follow}
      onPointerLeave={(event) => event.pointerType === "mouse" && setPointer(null)}
    >
      {pointed && (
        <>
          <span class="chart-ring" style={{ left: `${pointed.left}px`, top: `${pointed.top}px` }} />
          <div
            class="chart-readout"
            style={{ [pointed.left > plot.right / 2 ? "left" : "right"]: "3rem" }}
          >
            <strong>{describe(pointed.point.y, y)}</strong> {pointed.label}
            <br />
            {[describe(pointed.point.x, x), pointed.point.note].filter(Boolean).join(" · ")}
          </div>
        </>
      )}
    </div>
  );
}
