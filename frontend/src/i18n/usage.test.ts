/** How the code uses the messages. `tests/evaluation/test_languages.py` compares the languages. */

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { FIELD_SUBJECTS, OFFICE_CODES } from "../../messages";
import { template } from "./languages";
import { SOURCE_LANGUAGE } from "./source";

const SOURCES = join(import.meta.dirname, "..");
const WORDS = join(SOURCES, "../../evaluation/messages", SOURCE_LANGUAGE, "web");

const read = (path) => readFileSync(path, "utf8");
const found = (text, pattern) => Array.from(text.matchAll(pattern), (match) => match[1]);
const sources = readdirSync(SOURCES, { recursive: true })
  .filter((name) => /\.tsx?$/.test(name) && !/\.(test|d)\.tsx?$/.test(name))
  .map((name) => read(join(SOURCES, name)));

/** A module and all that it imports before it can run. */
function withImports(path, seen = new Set()) {
  const file = [".ts", ".tsx", "/index.ts"].map((end) => path + end).find(existsSync);
  if (!file || seen.has(file)) return seen;
  seen.add(file);
  for (const target of found(read(file), /^(?:import|export) (?!type )[^;]*? from "(\.[^"]*)"/gm))
    withImports(join(dirname(file), target), seen);
  return seen;
}

test("every shared message that a page names exists", () => {
  const codes = sources.flatMap((source) => found(source, /\bmessage\("([\w.]+)"/g));
  expect(codes.length).toBeGreaterThan(0);
  expect(codes.filter((code) => !template(code.split(".")[0], code))).toEqual([]);
});

test("every subject of the app's words is used", () => {
  const used = new Set(sources.flatMap((source) => found(source, /defineText\("(.+?)"/g)));
  const files = readdirSync(WORDS, { recursive: true }).filter((name) => name.endsWith(".json"));
  const subjects = files.map((name) => name.replace(".json", "").replaceAll("\\", "/"));
  expect(subjects.sort()).toEqual([...used].sort());
});

test("the frame and the field pages use only the words that a phone starts with", () => {
  const modules = withImports(join(SOURCES, "field/pages"), withImports(join(SOURCES, "main")));
  const text = [...modules].map(read).join("\n");
  const subjects = [
    ...found(text, /defineText\("(.+?)"/g).map((subject) => `web/${subject}`),
    ...found(text, /\bmessage\(["`](\w+)\./g),
  ];
  expect(subjects).toContain("web/field/entry");
  expect(subjects.filter((subject) => !FIELD_SUBJECTS.test(subject))).toEqual([]);
  const notes = read(join(SOURCES, "science/vectors.jsonl"));
  const codes = found(text + notes, /(?<!== )["`]((?:alerts|clogging|field)\.\w+)/g);
  expect(codes).toContain("alerts.uniformity_low");
  expect(codes.filter((code) => OFFICE_CODES.test(code))).toEqual([]);
});
