export { Chart } from "./Chart";
export type { Axis, BandPoint, Mark, Point, Series, Zone } from "./model";
export { Sparkline } from "./Sparkline";
