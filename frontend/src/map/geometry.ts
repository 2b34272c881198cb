/** From the server's metres to the pixels of a frame. */

import type { Schemas } from "../api";

export type Layout = Schemas["MapOut"];
export type Placed = Schemas["PlacedOut"];
export interface Spot {
  x_m: number;
  y_m: number;
}

/** A place is drawn at (x + scale · east, y − scale · north). */
export interface View {
  scale: number;
  x: number;
  y: number;
}

const MARGIN_PX = 22;
/** So that a single dot is not magnified without end. */
const LEAST_SPAN_M = 150;

export function framing(
  blocks: readonly Placed[],
  also: Spot | null,
  width: number,
  height: number,
): View {
  let [west, east, south, north] = [Infinity, -Infinity, Infinity, -Infinity];
  const spots = [...blocks, ...(also ? [also] : [])].map(({ x_m, y_m }) => [x_m, y_m]);
  for (const [x = 0, y = 0] of [...spots, ...blocks.flatMap(({ rings }) => rings.flat())]) {
    [west, east] = [Math.min(west, x), Math.max(east, x)];
    [south, north] = [Math.min(south, y), Math.max(north, y)];
  }
  const across = (px: number, span_m: number) =>
    Math.max(1, px - 2 * MARGIN_PX) / Math.max(span_m, LEAST_SPAN_M);
  const scale = Math.min(across(width, east - west), across(height, north - south));
  return {
    scale,
    x: (width - scale * (west + east)) / 2,
    y: (height + scale * (south + north)) / 2,
  };
}

export function pathOf({ rings }: Placed): string {
  return rings.map((ring) => `M${ring.map(([x, y = 0]) => `${x},${-y}`).join("L")}Z`).join("");
}

export function onPlane(plane: Schemas["PlaneOut"], longitude: number, latitude: number): Spot {
  const east = ((longitude - plane.longitude + 540) % 360) - 180;
  return {
    x_m: east * plane.east_m_per_degree,
    y_m: (latitude - plane.latitude) * plane.north_m_per_degree,
  };
}

/** Whether a spot is inside a block and not in one of its holes, by counting the edges to its east. */
export function contains({ rings }: Placed, { x_m, y_m }: Spot): boolean {
  const crossed = rings.flatMap((ring) =>
    ring.slice(1).filter(([x1 = 0, y1 = 0], index) => {
      const [x0 = 0, y0 = 0] = ring[index] ?? [];
      return y0 > y_m !== y1 > y_m && x_m < x0 + ((x1 - x0) * (y_m - y0)) / (y1 - y0);
    }),
  );
  return crossed.length % 2 === 1;
}

/** The largest of 1, 2, 5, 10, 20… that is no more than `most`. */
export function roundLength(most: number): number {
  const power = 10 ** Math.floor(Math.log10(most));
  return power * ([5, 2].find((step) => step * power <= most) ?? 1);
}
