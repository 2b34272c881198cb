import { chosenTable, classify } from "./classes";
import { adequacy, uniformity } from "./figures";
import { interval } from "./intervals";
import { finding, remarks, warnings } from "./notes";
import { known } from "./numbers";
import { matchPlan } from "./plans";
import { fractionsAlong } from "./positions";
import { averageRepeats, type Emitter } from "./readings";
import { type Fence, fence } from "./suspects";
import type {
  Analysis,
  Basis,
  Conditions,
  Estimated,
  Figure,
  LineFigures,
  Reading,
  Result,
  Status,
} from "./types";
import { blockCud, wholeBlock } from "./wholeBlock";

const measuredFlows = (emitters: Emitter[]): number[] => emitters.flatMap(({ flow }) => flow ?? []);

/** One visit's result, as the server will give it. Throws ReadingError for a bad reading. */
export function evaluate(readings: Reading[], conditions: Conditions = {}): Result {
  return resultOf(averageRepeats(readings, conditions.water_temperature_c), conditions);
}

/** `evaluate`, with the flow of each emitter, lateral and position. */
export function analyse(readings: Reading[], conditions: Conditions = {}): Analysis {
  const emitters = averageRepeats(readings, conditions.water_temperature_c);
  const result = resultOf(emitters, conditions);
  const limits = fence(measuredFlows(emitters));
  const meanFlow = result.mean_flow_l_h ?? Number.NaN;
  return {
    result,
    emitters: emitters.map(({ first, flow, flows, pressure }) => ({
      lateral: first.lateral ?? null,
      emitter: first.emitter ?? null,
      flow_l_h: flow,
      relative_pct: flow === null ? null : known((100 * flow) / meanFlow),
      pressure_kpa: pressure,
      repeats: flows.length,
      status: statusOf(flow, limits),
    })),
    laterals: lines(emitters, "lateral", meanFlow),
    positions: lines(emitters, "emitter", meanFlow),
  };
}

function resultOf(emitters: Emitter[], conditions: Conditions): Result {
  const flows = measuredFlows(emitters);
  const even = uniformity(flows);
  const required = conditions.required_l || Number.NaN;
  const runTime = conditions.run_time_h || Number.NaN;
  const basis = basisOf(conditions);
  const supply = basis === "run_time" ? flows.map((q) => q / (required / runTime)) : even.relative;
  // With no flow, no run time waters anything.
  const enough = adequacy(even.mean === 0 ? flows : supply);
  const flowing = even.mean || Number.NaN;
  const area = (conditions.emitter_spacing_m ?? 0) * (conditions.lateral_spacing_m ?? 0);
  const places = emitters.flatMap(({ first: { lateral, emitter } }) =>
    lateral != null && emitter != null ? { lateral, emitter } : [],
  );
  const { plan, missing } = matchPlan(places, conditions.plan);
  const table = (figure: Figure) => chosenTable(figure, conditions.tables);
  const classOf = (figure: Figure, value = even[figure]) =>
    Number.isNaN(value) ? null : classify(table(figure), value);
  const block = wholeBlock(even, conditions);
  const span = (figure: Estimated) => interval(figure, even, block, table(figure));
  const figures = {
    n: flows.length,
    plugged: flows.filter((flow) => flow === 0).length,
    mean_flow_l_h: known(even.mean),
    min_flow_l_h: known(Math.min(...flows)),
    max_flow_l_h: known(Math.max(...flows)),
    cvq_pct: known(even.cvq),
    cuc_pct: known(even.cuc),
    cud_pct: known(even.cud),
    block_cud_pct: known(blockCud(block)),
    cue_pct: known(even.cue),
    cuh_pct: known(even.cuh),
    cua_pct: known(even.cua),
    adequate_area_pct: known(enough.area),
    adequate_area_normal_pct: known(enough.normalArea),
    ea_pct: known(enough.ea),
    es_pct: known(enough.es),
    percolation_pct: known(100 - enough.ea),
    extra_water_pct: known(100 * (100 / even.cud - 1)),
    application_rate_mm_h: known(even.mean / area),
    required_l: known(required || flowing * runTime),
    run_time_h: known(runTime || required / flowing),
    basis,
    plan,
    classes: {
      cvq: classOf("cvq"),
      cuc: classOf("cuc"),
      cud: classOf("cud"),
      cue: classOf("cue"),
      block_cud: classOf("cud", blockCud(block)),
    },
    intervals: { cuc: span("cuc"), cud: span("cud"), cue: span("cue") },
  };
  return {
    ...figures,
    finding: finding(figures, block),
    remarks: remarks(figures, block, conditions),
    warnings: warnings(figures, emitters, fence(flows), missing),
  };
}

function basisOf(conditions: Conditions): Basis {
  if (!conditions.required_l) return "mean_applied";
  return conditions.run_time_h ? "run_time" : "required_volume";
}

function statusOf(flow: number | null, limits: Fence): Status {
  if (flow === null) return "not_measured";
  if (flow === 0) return "plugged";
  return limits.excludes(flow) ? "suspect" : "ok";
}

function lines(emitters: Emitter[], by: "lateral" | "emitter", meanFlow: number): LineFigures[] {
  const positions = fractionsAlong(emitters.flatMap(({ first }) => first[by] ?? []));
  return [...positions].map(([position, along]) => {
    const flows = measuredFlows(emitters.filter(({ first }) => first[by] === position));
    const even = uniformity(flows);
    return {
      position,
      along,
      n: flows.length,
      relative_pct: known((100 * even.mean) / meanFlow),
      mean_flow_l_h: known(even.mean),
      cvq_pct: known(even.cvq),
      cuc_pct: known(even.cuc),
      cud_pct: known(even.cud),
      cue_pct: known(even.cue),
    };
  });
}
