/**
 * Turns the folders of `evaluation/messages` into the module `virtual:languages`, and into two
 * files a language: the words that field work needs, and the rest.
 */

import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join, sep } from "node:path";
import { fileURLToPath } from "node:url";
import type { Plugin } from "vite";
import { SOURCE_LANGUAGE } from "./src/i18n/source.ts";

const MESSAGES = fileURLToPath(new URL("../evaluation/messages", import.meta.url));
const MODULE = "virtual:languages";

/** The subjects that the frame and the field pages use, and so a phone needs to start. */
export const FIELD_SUBJECTS =
  /^(alerts|clogging|field|meters|position|verdict|web\/(errors|failures|faults|navigation|shell|ui|field\/\w+))$/;
/** Those subjects' codes that no field page and no verdict uses. */
export const OFFICE_CODES = new RegExp(
  [
    /alerts\.(?!(step_)?uniformity|(status|step)_failed)/,
    /clogging\.(baseline|effect|evidence|exponent|forecast|hours|over|reached|uniformity|visits)_/,
    /clogging\.(flow_other|partial|pressure|temperature|year)_/,
    /meters\.(catches|meter_|steady|step_|too_few)/,
    /(destination_|no_mail_relay|too_many_relay|demo_sends|delivery_finished|import_superseded)/,
    /field\.(overlay|pooled|schedule|settle_|table|variation)/,
  ]
    .map(({ source }) => `^${source}`)
    .join("|"),
);
const SERVER_SUBJECTS = /^(demo|export|language|report|trust)$/;

function read(code: string, subject: string) {
  const path = join(MESSAGES, code, `${subject}.json`);
  try {
    return JSON.parse(readFileSync(path, "utf8"));
  } catch (error) {
    throw new Error(`${path} cannot be read: ${error}`);
  }
}

/** The languages in the order and under the names that `evaluation/languages.py` gives them. */
function languages(): { code: string; locale: string; name: string }[] {
  const folders = readdirSync(MESSAGES, { withFileTypes: true }).filter((f) => f.isDirectory());
  const position = (code: string): number => read(code, "language").position;
  const codes = folders.map((folder) => folder.name).sort();
  return codes
    .sort((one, other) => position(one) - position(other))
    .map((code) => {
      const names = new Intl.DisplayNames(code, { type: "language", languageDisplay: "standard" });
      const name = (names.of(code) ?? code).replace(/^./u, (first) => first.toUpperCase());
      return { code, locale: read(code, "language").locale ?? code, name };
    });
}

function subjects(): string[] {
  return readdirSync(join(MESSAGES, SOURCE_LANGUAGE), { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".json"))
    .map((file) => file.slice(0, -".json".length).replaceAll(sep, "/"))
    .filter((subject) => !SERVER_SUBJECTS.test(subject))
    .sort();
}

function bundle(code: string, part: string): string {
  const isOfField = (subject: string, key: string) =>
    FIELD_SUBJECTS.test(subject) && !OFFICE_CODES.test(key);
  const parts = subjects().flatMap((subject) => {
    const wanted = Object.entries(read(code, subject)).filter(
      ([key]) => isOfField(subject, key) === (part === "field"),
    );
    return wanted.length ? [[subject, Object.fromEntries(wanted)]] : [];
  });
  return JSON.stringify(Object.fromEntries(parts));
}

export function messages(): Plugin {
  let building = false;
  return {
    name: "dripwatch-messages",
    configResolved(config) {
      building = config.command === "build";
    },
    resolveId: (id) => (id === MODULE ? `\0${MODULE}` : null),
    load(id) {
      if (id !== `\0${MODULE}`) return null;
      const address = (code: string, part: string): string => {
        const source = bundle(code, part);
        if (!building) return `data:application/json,${encodeURIComponent(source)}`;
        const hash = createHash("sha256").update(source).digest("hex").slice(0, 8);
        const fileName = `assets/words-${part}-${code}-${hash}.json`;
        this.emitFile({ type: "asset", fileName, source });
        return `/${fileName}`;
      };
      const list = languages().map((language) => ({
        ...language,
        files: { field: address(language.code, "field"), office: address(language.code, "office") },
      }));
      return `export default ${JSON.stringify(list)};`;
    },
    transformIndexHtml: () => [
      {
        tag: "noscript",
        injectTo: "body",
        children: languages().map(({ code }) => ({
          tag: "p",
          attrs: { lang: code },
          children: read(code, "web/shell").needsJavaScript,
        })),
      },
    ],
  };
}
