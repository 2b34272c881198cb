import { known, mean } from "./numbers";
import type { Reading } from "./types";

export const MAX_FLOW_L_H = 10_000;

const AMOUNTS = [
  "volume_ml",
  "duration_s",
  "mass_g",
  "tare_g",
  "flow_l_h",
  "pressure_kpa",
] as const;
const PREFERRED = {
  volume: "volume_ml",
  fill: "volume_ml",
  mass: "mass_g",
  flow: "flow_l_h",
} as const;

/** A reading that cannot be right, and that the server would refuse. */
export class ReadingError extends Error {
  readonly field: string;

  constructor(field: string, cause: string) {
    super(`${field}: ${cause}`);
    this.field = field;
  }
}

/** The readings of one emitter, with repeats averaged. */
export interface Emitter {
  first: Reading;
  /** Where its first reading stands in the list, from 1. */
  number: number;
  flows: number[];
  flow: number | null;
  pressure: number | null;
}

/** Tanaka et al. (2001). */
function waterDensity(celsius: number): number {
  if (!(celsius >= 0 && celsius <= 60)) {
    throw new ReadingError("water_temperature_c", "must be from 0 to 60 °C to weigh a catch");
  }
  const expansion = (celsius - 3.983035) ** 2 * (celsius + 301.797);
  return 0.99997495 * (1 - expansion / (522528.9 * (celsius + 69.34881)));
}

/** The flow of a reading in L/h, or null when it was not measured. Throws ReadingError. */
export function readingFlow(reading: Reading, temperatureC?: number | null): number | null {
  for (const name of AMOUNTS) {
    const value = reading[name];
    if (value != null && !(value >= 0 && Number.isFinite(value))) {
      throw new ReadingError(name, "must be a finite number, zero or more");
    }
  }
  const preferred = PREFERRED[reading.method ?? "volume"];
  const choices = [preferred, "volume_ml", "mass_g", "flow_l_h"] as const;
  const amount = choices.find((name) => reading[name] != null);
  if (!amount) return null;
  let flow = reading[amount] ?? 0;
  // A typed zero means "nothing came out", whatever the cup weighs.
  if (amount === "mass_g" && flow > 0) {
    const net = flow - (reading.tare_g ?? 0);
    if (net < 0) throw new ReadingError(amount, "is less than the tare");
    flow = net / waterDensity(temperatureC ?? 20);
  }
  if (amount !== "flow_l_h" && flow > 0) {
    if (!reading.duration_s) throw new ReadingError("duration_s", "must be above zero");
    flow = (flow * 3600) / (reading.duration_s * 1000);
  }
  if (flow > MAX_FLOW_L_H) throw new ReadingError(amount, "gives more than any emitter");
  return flow;
}

/**
 * Readings at one place with different repeat marks are one emitter; a mark that occurs there
 * again starts another. Without an emitter position each reading stands alone.
 */
export function averageRepeats(readings: Reading[], temperatureC?: number | null): Emitter[] {
  const occurrences = new Map<string, number>();
  const groups = new Map<string, { first: Reading; number: number; all: Reading[] }>();
  readings.forEach((reading, index) => {
    const place = JSON.stringify([reading.lateral ?? null, reading.emitter ?? index]);
    const mark = `${place} ${reading.repeat ?? null}`;
    const occurrence = occurrences.get(mark) ?? 0;
    occurrences.set(mark, occurrence + 1);
    const key = `${place} ${occurrence}`;
    const group = groups.get(key) ?? { first: reading, number: index + 1, all: [] };
    group.all.push(reading);
    groups.set(key, group);
  });
  return [...groups.values()].map(({ first, number, all }) => {
    const flows = all.flatMap((reading) => readingFlow(reading, temperatureC) ?? []);
    const pressures = all.flatMap((reading) => reading.pressure_kpa ?? []);
    return { first, number, flows, flow: known(mean(flows)), pressure: known(mean(pressures)) };
  });
}
