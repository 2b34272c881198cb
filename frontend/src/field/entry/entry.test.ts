import { expect, test } from "vitest";
import { choose, forgetChoices } from "../../i18n";
import { analyse, planPlaces } from "../../science";
import { withTimerStarted } from "../measure/Timers";
import { doubtAbout, doubtAboutHours, doubtAboutInlet } from "./doubts";
import { correctionDraft, newDraft, replanned } from "./drafts";
import { advanced, draftContent, goTo, withRepeat, withSetupApplied } from "./points";
import { accepted, shownText, withText } from "./typing";

const NOW = new Date("2026-03-08T10:00:00Z");
const block = { id: "b", name: "North" };
const visit = (readings, rest = {}) => ({
  id: "v",
  block_id: "b",
  dated_at: "2026-03-01T10:00:00Z",
  readings,
  ...rest,
});
const start = (previous = null, details = {}) =>
  newDraft({ farmId: "f", block: { ...block, ...details }, previous }, "Rita", NOW);
const typed = (draft, ...texts) =>
  texts.reduce((now, text) => advanced(accepted(withText(now, text))), draft);
const planned = (draft, changes) => replanned({ ...draft, setup: { ...draft.setup, ...changes } });
const places = (draft) =>
  draft.points.map(({ reading }) => `${reading.lateral} ${reading.emitter}`);
const volumes = (draft) =>
  draftContent(draft).readings.flatMap((reading) => reading.volume_ml ?? []);

test("changing the plan never drops a catch", () => {
  const draft = typed(start(), "45", "46");
  for (const plan of ["deniculi", "every_lateral", "free"]) {
    expect(volumes(planned(draft, { places: plan }))).toEqual([45, 46]);
  }
  expect(planned(draft, { places: "deniculi" }).points).toHaveLength(33);
  expect(
    volumes(planned(typed(planned(start(), { repeats: 2 }), "45", "46"), { repeats: 1 })),
  ).toEqual([45, 46]);
});

test("a zigzag walk turns at the end of each lateral, and is remembered", () => {
  const draft = planned(start(), { zigzag: true });
  expect(places(draft).slice(3, 6)).toEqual(["first last", "1/3 last", "1/3 2/3"]);
  const { readings, plan } = draftContent(typed(draft, "45"));
  expect(places(start(visit(readings, { plan })))).toEqual(places(draft));
});

test("the next visit has the last one's method, repeats and pressures", () => {
  const readings = planPlaces("deniculi").flatMap((place) =>
    [1, 2].map((repeat) => ({
      ...place,
      repeat,
      method: "fill",
      volume_ml: 50,
      duration_s: 40,
      pressure_kpa: 99,
    })),
  );
  const draft = start(visit(readings, { plan: "deniculi" }));
  expect(draft.setup).toMatchObject({ method: "fill", fill_ml: 50, repeats: 2, pressures: true });
  expect(draft.points).toHaveLength(64);
});

test("free sampling goes on, and the blank at its end is not a reading", () => {
  const draft = typed(planned(start(), { places: "free" }), "45", "46");
  expect(draft.step).toBe("measure");
  expect(draftContent(draft).readings).toHaveLength(2);
});

test("a repeat is averaged with its emitter's first catch", () => {
  const draft = typed(withRepeat(goTo(typed(start(), "40"), 0)), "60");
  expect(analyse(draftContent(draft).readings, {}).result).toMatchObject({
    n: 1,
    mean_flow_l_h: 3,
  });
});

test("a new catch time is for later catches, unless it is applied to all", () => {
  const first = typed(start(), "45");
  const both = typed({ ...first, setup: { ...first.setup, duration_s: 36 } }, "27");
  const times = (draft) => draft.points.slice(0, 2).map((point) => point.reading.duration_s);
  expect(times(both)).toEqual([60, 36]);
  expect(times(withSetupApplied(both))).toEqual([36, 36]);
});

test("erasing a number leaves the emitter unmeasured, not plugged", () => {
  expect(volumes(accepted(withText(goTo(typed(start(), "45"), 0), "")))).toEqual([]);
});

test("a correction leaves untouched readings exactly as they were measured", () => {
  const readings = [
    { flow_l_h: 2.123456789 },
    { mass_g: 50, duration_s: 45 },
    {},
    { volume_ml: 0 },
  ];
  const lineage = { evaluationId: "e", replaces: "r", parentId: null, previous: null };
  const draft = correctionDraft({ farmId: "f", block, content: visit(readings), ...lineage });
  expect(draftContent(advanced(accepted(goTo(draft, 0)))).readings).toEqual(readings);
  expect(draftContent(typed(goTo(draft, 1), "52")).readings[1]).toEqual({
    mass_g: 52,
    duration_s: 45,
    method: "mass",
  });
});

test("a half-typed pressure keeps its unit when the preference changes", () => {
  choose({ pressure: "bar" });
  const draft = withText({ ...start(), field: "pressure" }, "1,5");
  forgetChoices();
  expect(accepted(draft).points[0].reading.pressure_kpa).toBeCloseTo(150);
  expect(shownText(accepted(draft))).toBe("150");
});

test("the very first catch is held against the emitter's rating", () => {
  const draft = start(null, { nominal_flow_l_h: 4 });
  expect(doubtAbout(accepted(withText(draft, "20")))).toMatchObject({ against: "nominal" });
  expect(doubtAbout(accepted(withText(draft, "60")))).toBeNull();
});

test("lower hours are not queried for a visit that is dated before the last one", () => {
  const draft = start(visit([], { hours: 120 }));
  const on = (measured_at) =>
    doubtAboutHours({ ...draft, content: { ...draft.content, hours: 90, measured_at } });
  expect([on("2026-03-08"), on("1970-01-01"), on("2026-02-01")]).toEqual([
    "backwards",
    "backwards",
    null,
  ]);
});

test("each new timer goes to the next cup that lacks a reading", () => {
  const draft = goTo(typed(goTo(start(), 1), "45"), 0);
  const timed = withTimerStarted(withTimerStarted(draft, 10), 20);
  expect(timed.points.slice(0, 4).map((point) => point.startedAt)).toEqual([
    10,
    undefined,
    20,
    undefined,
  ]);
});

test("a cup that was lifted late does not set the next visit's time", () => {
  const readings = planPlaces("keller_karmeli").map((place, index) => ({
    ...place,
    volume_ml: 60,
    duration_s: index === 15 ? 76.5 : 60,
  }));
  expect(start(visit(readings)).setup.duration_s).toBe(60);
});

test("twin emitters stay two through a repeat, and at the next visit", () => {
  const twins = goTo(typed(planned(start(), { perPlant: 2 }), "60", "0"), 1);
  const { readings } = draftContent(typed(withRepeat(twins), "10"));
  const { emitters, result } = analyse(readings);
  expect(emitters.slice(0, 2).map(({ flow_l_h }) => flow_l_h)).toEqual([3.6, 0.3]);
  expect(result.n).toBe(2);
  expect(start(visit(readings, { plan: "keller_karmeli" })).points).toHaveLength(32);
});

test("two halves cover the plan once, whichever way it is walked", () => {
  const own = (half, zigzag) =>
    planned(start(), { half, zigzag, places: "every_lateral", laterals: 5 })
      .points.filter(({ theirs }) => !theirs)
      .map(({ reading }) => `${reading.lateral} ${reading.emitter}`);
  const both = [...own("first", false), ...own("second", true)];
  expect([both.length, new Set(both).size]).toEqual([20, 20]);
});

test.each([
  [1.5, 150, 150],
  [22, 150, 151.7],
  [1480, 148, 148],
  [1.5, null, 150],
  [0.2, 150, undefined],
])("an inlet of %d after %s kPa is queried, and taken to mean %s", (typed_kpa, last, meant) => {
  const draft = start(visit([], { inlet_pressure_kpa: last }));
  const withInlet = (inlet_pressure_kpa) => ({ ...draft, content: { inlet_pressure_kpa } });
  expect(doubtAboutInlet(withInlet(typed_kpa))).toMatchObject({ meant_kpa: meant });
  expect([90, 0, null].map((kpa) => doubtAboutInlet(withInlet(kpa)))).toEqual([null, null, null]);
});
