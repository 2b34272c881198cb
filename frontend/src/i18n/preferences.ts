/** The language and units in force: this device's choice, else the farm's, else the browser's. */

import { computed, signal } from "@preact/signals";
import { session } from "../shell/session";
import { readStored, writeStored } from "../shell/storage";

export const LANGUAGES = ["en", "pt", "es"] as const;
export type Language = (typeof LANGUAGES)[number];
export type UnitSystem = "metric" | "us";
export type PressureUnit = "kpa" | "bar" | "m" | "psi";

interface Choices {
  language?: Language;
  units?: UnitSystem;
  pressure?: PressureUnit;
}

const KEY = "preferences";
const LOCALES: Record<Language, string> = { en: "en", pt: "pt-BR", es: "es" };

export const chosen = signal<Choices>(readStored<Choices>(KEY) ?? {});

export function choose(changes: Choices): void {
  chosen.value = { ...chosen.value, ...changes };
  writeStored(KEY, chosen.value);
}

export function forgetChoices(): void {
  chosen.value = {};
  writeStored(KEY, null);
}

function browserLanguage(): Language {
  const wanted = (globalThis.navigator?.languages ?? []).map((tag) => tag.slice(0, 2));
  return wanted.find((code): code is Language => code in LOCALES) ?? "en";
}

export const language = computed<Language>(
  () => chosen.value.language ?? session.value?.farm.language ?? browserLanguage(),
);
export const locale = computed(() => LOCALES[language.value]);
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

/** The query that asks the server for a report in the reader's language and units. */
export function readerQuery(): Record<string, string> {
  return { language: language.value, units: units.value, pressure_unit: pressureUnit.value };
}
