import { expect, test } from "vitest";
import { formFromQuery, fromModel, lateralOf } from "./lateralForm";

const UNKNOWN = {
  k: null,
  k_pressure_unit: "bar",
  x: null,
  nominal_flow_l_h: null,
  nominal_pressure_kpa: null,
  cvf_pct: null,
  compensating: null,
  compensating_min_kpa: null,
  compensating_max_kpa: null,
  kl: null,
  inner_diameter_mm: null,
  spacing_m: null,
};

test("a model with only a nominal flow gets k for its own pressure unit", () => {
  const nominal = { ...UNKNOWN, nominal_flow_l_h: 4, nominal_pressure_kpa: 400 };
  expect(fromModel({ ...nominal, x: 0.5 }).k).toBeCloseTo(2);
  expect(fromModel(nominal).k).toBeNull();
});

test("a compensating model with no curve gives its nominal flow at any pressure", () => {
  const form = fromModel({ ...UNKNOWN, nominal_flow_l_h: 1.6, compensating: true });
  expect([form.k, form.x]).toEqual([1.6, 0]);
});

test("a link from the bench chooses its fitted law, and only that law's constants are sent", () => {
  const lateral = lateralOf(formFromQuery(new URLSearchParams("loss_a=7.7e-7&loss_m=1.76&k=no")));
  expect(lateral).toMatchObject({ friction: "fitted", loss_a: 7.7e-7, loss_m: 1.76, k: 0 });
  expect(lateral).not.toHaveProperty("friction_a");
});
