/** Findings and warnings arrive as a code and figures. This words them as `evaluation/notes.py` does. */

import { signal } from "@preact/signals";
import { formatDate } from "./dates";
import { formatQuantity, NO_VALUE } from "./numbers";
import { type Language, language } from "./preferences";
import { quantityOf } from "./units";

export type Translations = Record<Language, string>;
export type Params = Readonly<Record<string, unknown>>;
type Catalogue = Record<string, string>;

export interface Note {
  code: string;
  params?: Params;
  /** The server's English wording. */
  message?: string;
}

// Field work needs these two offline and at once. The other subjects are fetched when first used.
const BUILT_IN = import.meta.glob<Catalogue>(
  "../../../evaluation/messages/*/{field,position}.json",
  {
    eager: true,
    import: "default",
  },
);
const ON_DEMAND = import.meta.glob<Catalogue>(
  ["../../../evaluation/messages/*/*.json", "!**/{field,position,language}.json"],
  { import: "default" },
);

const catalogue = signal<Catalogue>({});
const requests = new Map<string, Promise<void>>();

function add(path: string, messages: Catalogue): void {
  const tag = path.split("/").at(-2);
  const tagged = Object.entries(messages).map(([code, text]) => [`${tag}/${code}`, text]);
  catalogue.value = { ...catalogue.peek(), ...Object.fromEntries(tagged) };
}
for (const [path, messages] of Object.entries(BUILT_IN)) add(path, messages);

async function fetchSubject(subject: string): Promise<void> {
  const files = Object.entries(ON_DEMAND).filter(([path]) => path.endsWith(`/${subject}.json`));
  await Promise.all(files.map(async ([path, load]) => add(path, await load())));
}

/** Fetches the wording of these subjects. If that fails, their notes show in the server's English. */
export async function loadMessages(...subjects: string[]): Promise<void> {
  for (const subject of subjects) {
    if (!requests.has(subject)) requests.set(subject, fetchSubject(subject).catch(console.error));
  }
  await Promise.all(subjects.map((subject) => requests.get(subject)));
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

/** Stops a line from breaking between a number and its percent sign. */
export function typeset(sentence: string): string {
  return sentence.replace(/(\d) %/g, "$1\u00a0%");
}

/** The note as a sentence. Text in its parameters is never expanded again. */
export function noteText(note: Note): string {
  const template = catalogue.value[`${language.value}/${note.code}`];
  if (template === undefined) {
    loadMessages(note.code.split(".")[0] ?? "");
    return note.message ?? "…";
  }
  const params = note.params ?? {};
  const plural = /\{(\w+), plural, one \{(.*?)\} other \{(.*?)\}\}/g;
  const chosen = template.replace(plural, (_, name: string, one: string, other: string) =>
    (params[name] === 1 ? one : other).replace("#", `{${name}}`),
  );
  return typeset(chosen.replace(/\{(\w+)\}/g, (_, name: string) => formatParam(name, params)));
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
