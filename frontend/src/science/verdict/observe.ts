/** A visit beside its baseline, at equal pressure and water temperature. */

import { item, median, sum } from "../numbers";
import L from "./limits.json";
import { average, fitLine, interpolate, type Line, present, profileOf } from "./lines";
import { type Caught, type Sample, sampleOf } from "./sample";
import type { Measured, Yardstick } from "./types";

const NONE = Number.NaN;

export interface Emitter extends Caught {
  corrected: number;
  /** What a clean emitter would give here, up to a factor. */
  clean: number;
  /** Its share of the nominal flow, and of its own baseline. */
  nominal: number;
  kept: number;
  blocked: boolean;
  gushing: boolean;
}

export interface Observed extends Sample {
  yardstick: Yardstick;
  emitters: Emitter[];
  /** Through the emitters that are neither blocked nor gushing. */
  line: Line;
  ungauged: boolean;
  hydraulics: "pressures" | "geometry" | null;
  /** Log ratios against the baseline: of pressure, of flow for temperature, and of open flow. */
  shift: number;
  warmth: number;
  level: number;
  /** The block's share of its baseline's flow. */
  kept: number;
  /** The flows all jumped by the factor of a unit. */
  slipped: boolean;
  baseline: Observed | null;
}

export const alongOf = (emitters: Caught[]): number[] => emitters.map(({ along }) => along);
export const isOpen = ({ blocked, gushing }: Emitter): boolean => !blocked && !gushing;
export const nominalOf = ({ emitters }: Observed): number =>
  average(emitters.filter(isOpen).map(({ nominal }) => nominal));

/** How much more the last emitters give than the others. Cups under a draining line do. */
export function endExcess({ emitters, yardstick }: Observed): number {
  const flowOf = (atEnds: boolean, value: "flow" | "corrected") =>
    average(
      emitters.flatMap((each) =>
        isOpen(each) && each.along >= L.LAST_EMITTERS_FROM === atEnds ? each[value] : [],
      ),
    );
  const excess = (value: "flow" | "corrected") => flowOf(true, value) / flowOf(false, value) - 1;
  // Correcting with too large an exponent also lifts the ends.
  return Math.min(
    excess("corrected"),
    yardstick.settings.exponent == null ? excess("flow") : Infinity,
  );
}

const logsOf = ({ emitters }: Sample) => emitters.map(({ kpa }) => Math.log(kpa));
const atMidLateral = (line: Line) => line.mean * (1 + line.slope * (0.5 - line.centre));

/** The log ratio of each emitter's pressure to the baseline's mean, and the change as a whole. */
function pressureRatios(sample: Sample, first: Sample): { ratios: number[]; shift: number } {
  const centre = average(logsOf(first));
  const profile = profileOf(logsOf(first), alongOf(first.emitters));
  const before = sample.emitters.map(({ key, along }) => {
    const same = first.emitters.find((each) => each.key === key);
    return first.profiled ? (same ? Math.log(same.kpa) : profile(along)) - centre : 0;
  });
  if (sample.profiled && first.profiled) {
    const ratios = logsOf(sample).map((log) => log - centre);
    return { ratios, shift: average(ratios) - average(before) };
  }
  const [shift = 0] = present([Math.log(sample.headKpa / first.headKpa)]);
  return { ratios: before.map((ratio) => ratio + shift), shift };
}

function cleanFlow({ kpa, along }: Caught, sample: Sample, yardstick: Yardstick): number {
  const { exponent, settings, clean_flows } = yardstick;
  if (!sample.profiled) {
    return interpolate(along * (clean_flows.length - 1), [...clean_flows.keys()], clean_flows) || 1;
  }
  // Below their range, compensating emitters act as orifices.
  const floor = exponent <= L.COMPENSATING_UP_TO && settings.compensating_min_kpa;
  return kpa ** exponent * (floor ? Math.min(kpa / floor, 1) ** L.TURBULENT_EXPONENT : 1);
}

function against(sample: Sample, baseline: Observed | null, yardstick: Yardstick): Observed {
  const { exponent, per_degree, settings } = yardstick;
  const { ratios, shift } = pressureRatios(sample, baseline ?? sample);
  const above = (celsius?: number | null) =>
    per_degree * ((sample.visit.water_temperature_c ?? NONE) - (celsius ?? NONE)) || 0;
  const warmth = above(baseline?.visit.water_temperature_c);
  const flows = sample.emitters.map(
    ({ flow }, index) => flow * Math.exp(-exponent * item(ratios, index) - warmth),
  );
  const typical = median(flows.filter((flow) => flow > 0));
  const before = baseline?.emitters.filter(({ gushing }) => !gushing) ?? [];
  const meanBefore = (emitters: Emitter[]) => average(emitters.map(({ corrected }) => corrected));
  const own = sample.emitters.map(({ key, emitter }) =>
    before.find((each) => emitter !== null && each.key === key),
  );
  const emitters = sample.emitters.map((each, index): Emitter => {
    const [corrected, then] = [item(flows, index), own[index]];
    const toNominal = ((settings.nominal_pressure_kpa ?? NONE) / each.kpa) ** exponent || 1;
    const rated = (settings.nominal_flow_l_h ?? NONE) * Math.exp(above(L.NOMINAL_TEMPERATURE_C));
    return {
      ...each,
      corrected,
      clean: cleanFlow(each, sample, yardstick),
      nominal: (each.flow * toNominal) / rated,
      // An emitter that was plugged from the start is measured against those that were not.
      kept:
        corrected / (then && !then.blocked ? then.corrected : meanBefore(before.filter(isOpen))),
      blocked: !(corrected >= L.BLOCKED_BELOW * typical),
      gushing: corrected > L.EXCESSIVE_ABOVE * typical,
    };
  });
  const open = emitters.map((each) => (isOpen(each) ? each.corrected : NONE));
  const line = fitLine(open, alongOf(emitters));
  const level = baseline ? Math.log(atMidLateral(line) / atMidLateral(baseline.line)) : 0;
  const byUnit = L.FLOW_UNIT_RATIOS.some((by) => Math.abs(level + Math.log(by)) < L.SLIP_WITHIN);
  const spread = line.variance > L.SLIP_SCATTER_WITHIN * (baseline?.line.variance ?? NONE);
  return {
    ...{ ...sample, yardstick, emitters, line, shift, warmth, level, baseline },
    ungauged: !(sample.headKpa > 0),
    hydraulics: sample.profiled ? "pressures" : yardstick.clean_flows.length ? "geometry" : null,
    kept: sum(flows) / sum(own.map((then) => then?.corrected ?? meanBefore(before))),
    slipped: !spread && (byUnit || level > Math.log(L.IMPOSSIBLE_GAIN)),
  };
}

/** `first` is the baseline. Throws ReadingError for a reading that cannot be right. */
export function observe(visit: Measured, first: Measured | null, yardstick: Yardstick): Observed {
  const { emitters_per_lateral, nominal_flow_l_h: flow, ...settings } = yardstick.settings;
  const kpa = settings.nominal_pressure_kpa ?? settings.design_pressure_kpa;
  const rated = kpa && flow ? { kpa, flow } : null;
  const alone = (each: Measured) =>
    against(sampleOf(each, emitters_per_lateral, rated), null, yardstick);
  const baseline = first && alone(first);
  if (!baseline?.line.mean) return alone(visit);
  const sound = baseline.ungauged ? rated : { kpa: baseline.headKpa, flow: baseline.line.mean };
  const seen = against(sampleOf(visit, emitters_per_lateral, sound), baseline, yardstick);
  // A block that was far under its nominal flow and has come up to it starts afresh.
  const renewed =
    Math.log(nominalOf(baseline)) < -L.OFF_NOMINAL_FROM &&
    Math.abs(Math.log(nominalOf(seen))) < L.AT_NOMINAL_WITHIN;
  return renewed ? alone(visit) : seen;
}
