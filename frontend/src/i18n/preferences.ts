/** This device's choices, and the units in force: its own, else the farm's. */

import { computed, signal } from "@preact/signals";
import { session } from "../shell/session";
import { readStored, writeStored } from "../shell/storage";

export type UnitSystem = "metric" | "us";
export type PressureUnit = "kpa" | "bar" | "m" | "psi";

interface Choices {
  language?: string;
  units?: UnitSystem;
  pressure?: PressureUnit;
}

const KEY = "preferences";

export const chosen = signal<Choices>(readStored<Choices>(KEY) ?? {});

export function choose(changes: Choices): void {
  chosen.value = { ...chosen.value, ...changes };
  writeStored(KEY, chosen.value);
}

export function forgetChoices(): void {
  chosen.value = {};
  writeStored(KEY, null);
}

export const units = computed<UnitSystem>(
  () => chosen.value.units ?? session.value?.farm.units ?? "metric",
);

export const pressureUnit = computed<PressureUnit>(() => {
  const farm = session.value?.farm;
  const usual = units.value === "us" ? "psi" : "kpa";
  return chosen.value.pressure ?? (farm?.units === units.value ? farm.pressure_unit : usual);
});

/** Visits are dated as they are on the farm, wherever the reader is. */
export const timeZone = computed(() => session.value?.farm.time_zone);
