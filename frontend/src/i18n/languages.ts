/**
 * The language in force and its words.
 *
 * Only the reader's language is loaded, and the app changes to another only once that one's words
 * have come, so nothing is ever drawn without them.
 */

import LANGUAGES from "virtual:languages";
import { computed, effect, signal } from "@preact/signals";
import type { components } from "../api/schema";
import { session } from "../shell/session";
import { chosen, pressureUnit, units } from "./preferences";
import { SOURCE_LANGUAGE } from "./source";

export type Language = components["schemas"]["FarmOut"]["language"];
/** Field work needs only the first, which keeps a phone's download small. */
export type Part = "field" | "office";
type Bundle = Record<string, Record<string, string>>;

const RETRY_MS = 3000;

/** Each language goes by its own name, so that it can be found from any other. */
export const LANGUAGE_OPTIONS = LANGUAGES.map(({ code, name }) => ({
  value: code as Language,
  label: name,
}));

const known = (tag?: string) =>
  LANGUAGES.find(({ code }) => code.toLowerCase() === tag?.toLowerCase());

/** This device's choice, else the farm's, else the browser's. */
export const wantedLanguage = computed(() => {
  const browser = (globalThis.navigator?.languages ?? []).flatMap((tag) => [
    tag,
    tag.split("-")[0],
  ]);
  const wishes = [chosen.value.language, session.value?.farm.language, ...browser];
  return (wishes.map(known).find(Boolean)?.code ?? SOURCE_LANGUAGE) as Language;
});

export const language = signal(wantedLanguage.peek());
export const locale = computed(() => known(language.value)?.locale ?? language.value);
/** The part that the page in view is worded from. */
export const partInView = signal<Part>("field");

/** By address. Null stands for a file that could not be fetched, and is being asked for again. */
const bundles = signal<Record<string, Bundle | null>>({});
const asked = new Set<string>();
const retries = signal(0);

const addressOf = (code: string, part: Part) => known(code)?.files[part] ?? "";

/** Fetches a part once. It is not an `import()`, whose failure a browser would remember. */
export async function loadWords(code: string, part: Part): Promise<void> {
  const address = addressOf(code, part);
  if (asked.has(address)) return;
  asked.add(address);
  // A Wi-Fi login page may have been stored under this address by an attempt that failed.
  const cache = bundles.peek()[address] === null ? "reload" : "default";
  const bundle: Bundle | null = await fetch(address, { cache })
    .then((response) => (response.ok ? response.json() : null))
    .catch(() => null);
  bundles.value = { ...bundles.peek(), [address]: bundle };
  if (bundle) return;
  setTimeout(() => {
    asked.delete(address);
    retries.value++;
  }, RETRY_MS);
}

/** How far a language is from being able to word a page of this part. */
export function wordsState(code: string, part: Part): "ready" | "waiting" | "failed" {
  const needed = [bundles.value[addressOf(code, "field")], bundles.value[addressOf(code, part)]];
  if (needed.includes(null)) return "failed";
  return needed.includes(undefined) ? "waiting" : "ready";
}

/** Keeps the words of the page in view loaded, and follows the reader's choice of language. */
export function followLanguage(): void {
  effect(() => {
    retries.value;
    for (const code of [wantedLanguage.value, language.value]) {
      for (const part of ["field", partInView.value] as const) void loadWords(code, part);
    }
  });
  effect(() => {
    const wanted = wantedLanguage.value;
    if (wordsState(wanted, partInView.value) === "ready") language.value = wanted;
  });
}

/** For where no service worker keeps the app's files: the language can then change offline too. */
export function loadFieldWordsOfAllLanguages(): void {
  for (const { code } of LANGUAGES) void loadWords(code, "field");
}

/** Computed, so that a page is drawn again only when words of its own language arrive. */
const fieldWords = computed(() => bundles.value[addressOf(language.value, "field")]);
const officeWords = computed(() => bundles.value[addressOf(language.value, "office")]);

/** A message as it is written in the language in force, with its placeholders. */
export function template(subject: string, code: string): string | undefined {
  const found: unknown =
    fieldWords.value?.[subject]?.[code] ?? officeWords.value?.[subject]?.[code];
  return typeof found === "string" ? found : undefined;
}

/** The query that asks the server for a report in the reader's language and units. */
export function readerQuery(): Record<string, string> {
  return { language: language.value, units: units.value, pressure_unit: pressureUnit.value };
}
