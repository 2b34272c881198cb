/** One visit's emitters with their pressures, as `evaluation/clogging/prepare/` reads them. */

import { item, median } from "../numbers";
import { fractionsAlong } from "../positions";
import { averageRepeats } from "../readings";
import L from "./limits.json";
import { average, present, profileOf } from "./lines";
import type { Measured } from "./types";

const NONE = Number.NaN;

export interface Caught {
  lateral: string | null;
  emitter: string | null;
  /** Tells apart several emitters at one place. */
  key: string;
  along: number;
  flow: number;
  /** From its own gauge, else from the others or the inlet. */
  kpa: number;
}

export interface Sample {
  visit: Measured;
  emitters: Caught[];
  /** Pressure was read along the laterals, not only at their heads. */
  profiled: boolean;
  hasInlet: boolean;
  headKpa: number;
  /** A pressure was left out for being many times off. */
  otherUnit: boolean;
  /** The cylinder's step, as a share of the usual catch. */
  resolution: number;
}

/** Whether a pressure is in another unit or has a digit too many, given a sound one if known. */
export function isOtherUnit(kpa: number, soundKpa?: number | null): boolean {
  const [lowest = 0, highest = 0] = L.WORKING_PRESSURES_KPA;
  if (!(kpa > 0)) return false;
  if (!soundKpa) return kpa < lowest || kpa > highest;
  return Math.max(kpa / soundKpa, soundKpa / kpa) > L.PRESSURE_UNIT_RATIO;
}

/** Whether one gauge is so far from the visit's usual pressure that a digit may be wrong. */
export function isStrayGauge(kpa: number, usualKpa: number): boolean {
  return kpa > 0 && Math.max(kpa / usualKpa, usualKpa / kpa) > L.GAUGE_SLIP_RATIO;
}

/** Nobody records the cylinder, but volumes that are all multiples of 5 mL give it away. */
function resolutionOf({ readings }: Measured): number {
  const volumes = readings.flatMap(({ method, volume_ml }) =>
    volume_ml && (method ?? "volume") === "volume" ? volume_ml : [],
  );
  const step = L.CYLINDER_STEPS_ML.find((each) => volumes.every((volume) => volume % each === 0));
  return (step ?? 0) / median(volumes) || 0;
}

function placed(visit: Measured, perLateral?: number | null): Caught[] {
  const groups = averageRepeats(visit.readings, visit.water_temperature_c);
  const names = [...new Set(groups.flatMap(({ first }) => first.emitter ?? []))];
  // Positions 1, 2, 3, 4 on a lateral of hundreds number the sampling points, not the emitters.
  const numbersPoints = names.every((name) => Number(name) <= names.length);
  const fractions = fractionsAlong(names, numbersPoints ? null : perLateral);
  const seen = new Map<string, number>();
  return groups.flatMap(({ first: { lateral = null, emitter = null }, flow, pressure }) => {
    const place = `${lateral} ${emitter}`;
    seen.set(place, (seen.get(place) ?? 0) + 1);
    const [key, along] = [`${place} ${seen.get(place)}`, fractions.get(emitter ?? "") ?? NONE];
    return flow === null ? [] : { lateral, emitter, key, along, flow, kpa: pressure || NONE };
  });
}

/** `sound` is a pressure that can be trusted, with the usual flow at it. */
export function sampleOf(
  visit: Measured,
  perLateral: number | null | undefined,
  sound: { kpa: number; flow: number } | null,
): Sample {
  const emitters = placed(visit, perLateral);
  const usualFlow = median(emitters.map(({ flow }) => flow));
  const read = present(emitters.map(({ kpa }) => kpa));
  const usualKpa = median(read);
  // A pressure that flow has followed is real, however far off.
  const unfollowed = (kpa: number) =>
    isOtherUnit(kpa, sound?.kpa) &&
    !(
      sound &&
      Math.log(usualFlow / sound.flow) / Math.log(kpa / sound.kpa) >= L.TURBULENT_EXPONENT / 2
    );
  const logs = emitters.map(({ kpa, flow }) => {
    const ordinary = Math.abs(flow / usualFlow - 1) < L.ORDINARY_FLOW_WITHIN;
    const stray = ordinary && read.length >= L.GAUGES_TO_COMPARE && isStrayGauge(kpa, usualKpa);
    return stray || unfollowed(usualKpa) ? NONE : Math.log(kpa);
  });
  const typedInlet = visit.inlet_pressure_kpa ?? NONE;
  const inlet = typedInlet > 0 && !unfollowed(typedInlet) ? typedInlet : NONE;
  const gauged = emitters.filter((_, index) => Number.isFinite(logs[index]));
  const stations = gauged.map(({ along }) => along || 0);
  const nearest = Math.min(...stations);
  const varies = gauged.some((one) =>
    gauged.some(
      (other) =>
        other.kpa !== one.kpa && (other.lateral === one.lateral || gauged.length < emitters.length),
    ),
  );
  const profile = profileOf(
    logs,
    emitters.map(({ along }) => along),
  );
  const atHeads = average(
    gauged.flatMap(({ along, kpa }) => ((along || 0) === nearest ? kpa : [])),
  );
  return {
    visit,
    emitters: emitters.map((each, index) => ({
      ...each,
      kpa: Math.exp(item(logs, index) || profile(each.along)) || inlet,
    })),
    profiled: varies && Math.max(...stations) - nearest >= L.PROFILED_SPAN,
    hasInlet: inlet > 0,
    headKpa: inlet || atHeads || (typedInlet === 0 ? 0 : NONE),
    otherUnit: unfollowed(usualKpa) || unfollowed(typedInlet),
    resolution: resolutionOf(visit),
  };
}
