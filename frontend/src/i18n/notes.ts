/** Findings and warnings arrive as a code and figures. This words them as `evaluation/notes.py` does. */

import { computed } from "@preact/signals";
import { formatDate } from "./dates";
import { locale, template } from "./languages";
import { formatQuantity, NO_VALUE } from "./numbers";
import { quantityOf } from "./units";

export type Params = Readonly<Record<string, unknown>>;

export interface Note {
  code: string;
  params?: Params;
  /** The server's English wording. */
  message?: string;
}

// A subset of ICU MessageFormat: `{name}`, and `{name, plural, =0 {…} one {…} other {…}}`, whose
// branches may hold `#` for the count and plain placeholders.
const BRANCH = / (=\d+|\w+) \{((?:[^{}]|\{\w+\})*)\}/g;
const PLACEHOLDER = new RegExp(`\\{(\\w+)(?:, plural,((?:${BRANCH.source})+))?\\}`, "g");

const pluralRules = computed(() => new Intl.PluralRules(locale.value));

/** An exact count comes before its category, and `other` serves for whatever has no branch. */
function pluralBranch(written: string, count: unknown): string {
  const branches = new Map(Array.from(written.matchAll(BRANCH), ([, when, text]) => [when, text]));
  const category = typeof count === "number" ? pluralRules.value.select(count) : "other";
  return branches.get(`=${count}`) ?? branches.get(category) ?? branches.get("other") ?? "";
}

/** One parameter, written as its name implies. */
export function formatParam(name: string, params: Params): string {
  const value = params[name];
  if (value == null) return NO_VALUE;
  if (typeof value === "number") return formatQuantity(value, quantityOf(name));
  const word = String(value);
  if (name.endsWith("_key")) return message(word, params);
  if (name === "date" || name.endsWith("_date")) return formatDate(word);
  return name === "lateral" || name === "emitter" ? positionName(word, name) : word;
}

/** Fills a message's placeholders. Text in the parameters is never expanded again. */
export function fill(wording: string, params: Params): string {
  const sentence = wording.replace(PLACEHOLDER, (_, name: string, branches?: string) =>
    branches
      ? fill(pluralBranch(branches, params[name]).replaceAll("#", `{${name}}`), params)
      : formatParam(name, params),
  );
  // A line must not break between a number and its percent sign.
  return sentence.replace(/(\d) %/g, "$1\u00a0%");
}

/** The note as a sentence. One that this version has no words for keeps the server's. */
export function noteText(note: Note): string {
  const wording = template(note.code.split(".")[0] ?? "", note.code);
  return wording === undefined ? (note.message ?? "…") : fill(wording, note.params ?? {});
}

/** A shared label by its code, such as `field.name_cud`. */
export function message(code: string, params: Params = {}): string {
  return noteText({ code, params });
}

export function positionName(
  position: string | null | undefined,
  axis: "lateral" | "emitter",
): string {
  if (position === "first" || position === "last") return message(`position.${axis}_${position}`);
  return position ?? NO_VALUE;
}
