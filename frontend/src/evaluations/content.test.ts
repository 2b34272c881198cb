import { beforeEach, expect, test } from "vitest";
import { choose } from "../i18n";
import { asMeasured, differences } from "./content";

const caught = (emitter, volume_ml) => ({ lateral: "1", emitter, volume_ml, duration_s: 60 });
const version = (readings, changes = {}) => ({
  block_id: "b",
  dated_at: "2025-03-01T08:00:00Z",
  result: { plan: "free" },
  readings,
  ...Object.fromEntries(
    ["hours", "latitude", "plugged_count", "inspected_count"].map((name) => [name, null]),
  ),
  ...changes,
});

beforeEach(() => choose({ language: "en", units: "metric" }));

test("a reading is shown as it was measured, and zero is not blank", () => {
  const readings = [
    caught("1", 0),
    { duration_s: 60 },
    { mass_g: 52.25, tare_g: 12, duration_s: 30 },
    { flow_l_h: 1.987 },
  ];
  expect(readings.map(asMeasured)).toEqual([
    "0 mL in 60 s",
    "not measured",
    "52.25 g less 12 g in 30 s",
    "1.987 L/h",
  ]);
});

test("versions differ only where a value does, whatever the order of the readings", () => {
  const one = version([caught("1", 45), caught("2", 44.2)]);
  const other = version([caught("2", 44.4), caught("1", 45), caught("3", 40)], { hours: 0 });
  expect(differences([one, other], "b")).toEqual([
    { what: "Operating hours", values: ["–", "0 h"] },
    { what: "Lateral 1, emitter 2", values: ["44.2 mL in 60 s", "44.4 mL in 60 s"] },
    { what: "Lateral 1, emitter 3", values: ["–", "40 mL in 60 s"] },
  ]);
});

test("a second emitter at one place is compared too", () => {
  const versions = [41, 14].map((volume) => version([caught("1", 45), caught("1", volume)]));
  expect(differences(versions, "b").map(({ what }) => what)).toEqual(["Lateral 1, emitter 1 (2)"]);
});
