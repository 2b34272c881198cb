/** What was recorded at a visit, in words: for showing one version, and for comparing several. */

import type { Schemas } from "../api";
import {
  convertedFor,
  defineText,
  editableNumber,
  formatDateTime,
  message,
  NO_VALUE,
  type Quantity,
  unitOf,
} from "../i18n";

const care = defineText("field/care");
const shared = defineText("dashboard");
const t = defineText("evaluations");

export type Evaluation = Schemas["EvaluationOut"];
export type Revision = Schemas["RevisionOut"];
export type Details = Schemas["DetailsOut"];
export type Reading = Schemas["ReadingOut"];
type Version = Evaluation | Revision;

/** Recorded values keep their digits: rounding could hide the very change being looked for. */
export function recorded(value: number | null | undefined, quantity: Quantity): string | null {
  if (value == null) return null;
  const unit = unitOf(quantity);
  return `${editableNumber(convertedFor(unit, value))} ${unit.symbol}`;
}

/** A reading in the form in which it was measured. */
export function asMeasured({ volume_ml, mass_g, tare_g, duration_s, flow_l_h }: Reading): string {
  const weighed =
    mass_g !== undefined &&
    (tare_g
      ? t("lessTare", { mass: editableNumber(mass_g), tare: editableNumber(tare_g) })
      : `${editableNumber(mass_g)} g`);
  const amount = [recorded(volume_ml, "ml"), weighed].filter(Boolean).join("; ");
  const time = recorded(duration_s, "s");
  const forms = [
    recorded(flow_l_h, "l_h"),
    amount && time ? t("inTime", { amount, time }) : amount,
  ];
  return forms.filter(Boolean).join("; ") || message("field.status_not_measured");
}

function location({ latitude, longitude, accuracy_m }: Version): string | null {
  if (latitude === null || longitude === null) return null;
  // Map apps take a decimal point in every language.
  const place = `${latitude.toFixed(5)}, ${longitude.toFixed(5)}`;
  return accuracy_m === null ? place : `${place} ± ${recorded(Math.round(accuracy_m), "m")}`;
}

export function visitFacts(version: Version): [string, string | null][] {
  const { plugged_count: plugged, inspected_count: inspected } = version;
  return [
    [t("measuredAt"), formatDateTime(version.dated_at)],
    [t("measuredBy"), version.measured_by],
    [shared("hours"), recorded(version.hours, "h")],
    [t("plan"), message(`field.plan_${version.result.plan}`)],
    [t("inletPressure"), recorded(version.inlet_pressure_kpa, "kpa")],
    [t("temperature"), recorded(version.water_temperature_c, "c")],
    [
      t("walkBy"),
      plugged === null && inspected === null ? null : t("outOf", { plugged, inspected }),
    ],
    [care("filterInlet"), recorded(version.filter_inlet_kpa, "kpa")],
    [care("filterOutlet"), recorded(version.filter_outlet_kpa, "kpa")],
    [care("flushWater"), version.flush_water && message(`clogging.deposit_${version.flush_water}`)],
    [t("location"), location(version)],
  ];
}

/** Each reading under a name that finds its counterpart in another version, whatever the order. */
function namedReadings(readings: readonly Reading[]): [string, string][] {
  const seen = new Map<string, number>();
  return readings.map((reading, index) => {
    const placed = reading.lateral !== undefined || reading.emitter !== undefined;
    const place = placed ? shared("place", reading) : t("readingNumber", { number: index + 1 });
    const name =
      reading.repeat === undefined
        ? place
        : `${place}, ${t("repeat").toLowerCase()} ${reading.repeat}`;
    const nth = (seen.get(name) ?? 0) + 1;
    seen.set(name, nth);
    const value = [asMeasured(reading), recorded(reading.pressure_kpa, "kpa")]
      .filter(Boolean)
      .join(" · ");
    return [nth > 1 ? `${name} (${nth})` : name, value];
  });
}

export interface Difference {
  what: string;
  /** One for each version, in their order. */
  values: string[];
}

/** Everything on which the versions of an evaluation of the block `blockId` disagree. */
export function differences(versions: readonly Version[], blockId: string): Difference[] {
  const described = versions.map(
    (version) =>
      new Map([
        [shared("block"), version.block_id === blockId ? t("thisBlock") : t("otherBlock")],
        ...visitFacts(version),
        [t("notes"), version.notes],
        ...namedReadings(version.readings),
      ]),
  );
  const names = new Set(described.flatMap((facts) => [...facts.keys()]));
  return [...names]
    .map((what) => ({ what, values: described.map((facts) => facts.get(what) ?? NO_VALUE) }))
    .filter(({ values }) => new Set(values).size > 1);
}
