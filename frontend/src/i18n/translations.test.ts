import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";

const SOURCES = join(import.meta.dirname, "..");
const MESSAGES = join(SOURCES, "../../evaluation/messages/en");
const LANGUAGES = ["en", "pt", "es"];

const placeholders = (text) => [...new Set(text.match(/(?<=\{)\w+(?=\})/g))].sort().join();
const strayBrace = (text) => /[{}]/.test(text.replace(/\{\w+(\|[^|{}]*\|[^|{}]*)?\}/g, ""));

function faults(place, translations) {
  return LANGUAGES.flatMap((language) => {
    const text = translations[language];
    if (!text?.trim()) return `${place}: no ${language}`;
    if (strayBrace(text)) return `${place}: broken placeholder in ${language}`;
    const differs = placeholders(text) !== placeholders(translations.en ?? "");
    return differs ? `${place}: other placeholders in ${language}` : [];
  });
}

function literal(node) {
  if (ts.isStringLiteralLike(node)) return node.text;
  return ts.isBinaryExpression(node) ? literal(node.left) + literal(node.right) : "";
}

const properties = (node) =>
  ts.isObjectLiteralExpression(node) ? node.properties.filter(ts.isPropertyAssignment) : [];

/** The texts that a file defines, and the shared messages that it asks for by name. */
function scan(name, source) {
  const found = { texts: [], codes: [] };
  function visit(node) {
    const [argument] = ts.isCallExpression(node) ? node.arguments : [];
    const callee = argument && node.expression.text;
    if (callee === "defineText" || callee === "defineErrors") {
      for (const entry of properties(argument)) {
        const pairs = properties(entry.initializer).map((p) => [
          p.name.text,
          literal(p.initializer),
        ]);
        found.texts.push([`${name} ${entry.name.text}`, Object.fromEntries(pairs)]);
      }
    }
    if (callee === "message" && ts.isStringLiteral(argument)) found.codes.push(argument.text);
    ts.forEachChild(node, visit);
  }
  visit(ts.createSourceFile(name, source, ts.ScriptTarget.Latest));
  return found;
}

const files = readdirSync(SOURCES, { recursive: true })
  .filter((name) => /\.tsx?$/.test(name) && !/\.(test|d)\.tsx?$/.test(name))
  .map((name) => scan(name, readFileSync(join(SOURCES, name), "utf8")));
const messages = Object.assign(
  {},
  ...readdirSync(MESSAGES).map((name) => JSON.parse(readFileSync(join(MESSAGES, name), "utf8"))),
);

test("every text of the app is in all three languages, with the same placeholders", () => {
  const texts = files.flatMap((file) => file.texts);
  expect(texts.length).toBeGreaterThan(50);
  expect(texts.flatMap(([place, translations]) => faults(place, translations))).toEqual([]);
});

test("every shared message that a page names exists", () => {
  expect(files.flatMap((file) => file.codes).filter((code) => !(code in messages))).toEqual([]);
});

test("the check notices a missing language, a changed placeholder and a broken one", () => {
  const source = `defineText({ a: { en: "{n} x", pt: "{m} x" }, b: { en: "x", pt: "x", es: "{x" } })`;
  expect(scan("page.ts", source).texts.flatMap(([place, texts]) => faults(place, texts))).toEqual([
    "page.ts a: other placeholders in pt",
    "page.ts a: no es",
    "page.ts b: broken placeholder in es",
  ]);
});
