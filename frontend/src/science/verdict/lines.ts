/** Flow against position along the laterals. NaN stands for a value that is left out. */

import { item, mean, sampleVariance, sum } from "../numbers";
import L from "./limits.json";

export const present = (values: number[]): number[] => values.filter(Number.isFinite);
export const average = (values: number[]): number => mean(present(values));
export const variation = (values: number[]): number =>
  Math.sqrt(sampleVariance(present(values))) / average(values);

/** In shares of the mean. `slope` is the end less the head, and `slopeSd` NaN if it is unknown. */
export interface Line {
  mean: number;
  slope: number;
  slopeSd: number;
  centre: number;
  residuals: number[];
  variance: number;
}

export function fitLine(values: number[], along: number[]): Line {
  const [n, level] = [present(values).length, average(values)];
  const places = along.map((at, index) => at + 0 * item(values, index));
  const offsets = places.map((at) => at - average(places) || 0);
  const leverage = sum(offsets.map((offset) => offset ** 2));
  const sloped = leverage > L.LEAST_POSITION_VARIANCE * n && n >= L.EMITTERS_FOR_A_SLOPE;
  const relative = values.map((value) => value / level - 1);
  const pull = sum(present(relative.map((value, index) => value * item(offsets, index))));
  const slope = sloped ? pull / leverage : 0;
  const residuals = relative.map((value, index) => value - slope * item(offsets, index));
  const variance = sum(present(residuals).map((each) => each ** 2)) / (n - (sloped ? 2 : 1));
  const slopeSd = sloped ? Math.sqrt(variance / leverage) : Number.NaN;
  return {
    mean: level,
    slope,
    slopeSd,
    centre: sloped ? average(places) : 0.5,
    residuals,
    variance,
  };
}

/** The value at `x` on straight lines between points in ascending order, and level beyond them. */
export function interpolate(x: number, xs: readonly number[], ys: readonly number[]): number {
  const above = xs.findIndex((each) => each > x);
  if (above <= 0) return ys.at(above) ?? Number.NaN;
  const [x0 = 0, x1 = 0] = xs.slice(above - 1);
  const [y0 = 0, y1 = 0] = ys.slice(above - 1);
  return y0 + ((y1 - y0) * (x - x0)) / (x1 - x0);
}

/** The mean of the values at each position, as a function of any position. */
export function profileOf(values: number[], along: number[]): (at: number) => number {
  const places = along.map((at) => (Number.isNaN(at) ? 0.5 : at));
  const stations = [...new Set(places.filter((_, index) => Number.isFinite(values[index])))].sort();
  const means = stations.map((at) => average(values.filter((_, index) => places[index] === at)));
  return (at) => interpolate(Number.isNaN(at) ? 0.5 : at, stations, means);
}
