/** The options: in view when the file raises them, and folded away otherwise. */

import { Fragment, type JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import { defineText } from "../i18n";
import { NumberField, Select, TextField } from "../ui";
import type { Options, Preview, Problem } from "./requests";
import { AMOUNT_UNITS, UNITS, unitName } from "./units";

const q = defineText("sheets/questions");
const t = defineText("sheets/page");

const CHOICES = {
  changed: ["replace", "add", "skip"],
  dates: ["day-first", "month-first"],
  decimal: ["comma", "point"],
  across: ["emitters", "laterals", "repeats", "blocks", "visits"],
  tables: ["blocks", "visits", "laterals", "repeats"],
  trust: ["volume", "flow"],
} as const;
const ENCODINGS = ["utf-8", "cp1252", "cp1250", "cp1251", "cp850", "mac_roman", "gbk", "cp932"];
const UNIT_QUESTIONS = {
  amountUnit: AMOUNT_UNITS,
  timeUnit: UNITS.duration ?? [],
  pressureUnit: UNITS.pressure ?? [],
};

/** The question for a problem that offers no answers. The column's role says which unit. */
function questionFor({ option, column, answers }: Problem, preview: Preview): string | null {
  if (answers.length > 0) return null;
  if (option !== "units") return option;
  const role = preview.columns.find((each) => each.column === column)?.role;
  if (role === "duration") return "timeUnit";
  return role === "pressure" ? "pressureUnit" : "amountUnit";
}

interface Props {
  preview: Preview;
  options: Options;
  onChange: (options: Options) => void;
}

export function Questions({ preview, options, onChange }: Props): JSX.Element {
  // A question stays where it is once answered, so that the field keeps the focus.
  const raised = useRef(new Set<string | null>()).current;
  for (const problem of [...preview.problems, ...preview.warnings]) {
    raised.add(questionFor(problem, preview));
  }
  const open = preview.problems.map((problem) => questionFor(problem, preview));
  const [sheets, setSheets] = useState("");
  const set = (change: Options) => onChange({ ...options, ...change });
  const unanswered = (name: string) => ({
    value: "",
    label: q(open.includes(name) ? "choose" : "fromSheet"),
  });

  const choice = (name: keyof typeof CHOICES) => (
    <Select
      label={q(name)}
      value={options[name] ?? ""}
      options={[unanswered(name), ...CHOICES[name].map((value) => ({ value, label: q(value) }))]}
      onChange={(value) => set({ [name]: value || undefined })}
    />
  );
  const unit = (name: keyof typeof UNIT_QUESTIONS, symbols = UNIT_QUESTIONS[name]) => (
    <Select
      label={q(name)}
      value={options.units?.find((each) => symbols.includes(each)) ?? ""}
      options={[unanswered(name), ...symbols.map((value) => ({ value, label: unitName(value) }))]}
      onChange={(value) => {
        const others = options.units?.filter((each) => !symbols.includes(each)) ?? [];
        set({ units: value ? [...others, value] : others });
      }}
    />
  );
  const controls: Record<string, JSX.Element | false> = {
    changed: raised.has("changed") && choice("changed"),
    block: (
      <TextField
        label={q("block")}
        maxLength={200}
        value={options.block ?? ""}
        onChange={(block) => set({ block: block.trimStart() || undefined })}
      />
    ),
    date: (
      <TextField
        label={q("date")}
        type="date"
        value={options.date ?? ""}
        onChange={(date) => set({ date: date || undefined })}
      />
    ),
    duration_s: (
      <NumberField
        label={q("duration")}
        unit="s"
        above={0}
        value={options.duration_s}
        onChange={(seconds) => set({ duration_s: seconds ?? undefined })}
      />
    ),
    amountUnit: unit("amountUnit"),
    timeUnit: unit("timeUnit"),
    pressureUnit: unit("pressureUnit"),
    dates: choice("dates"),
    decimal: choice("decimal"),
    across: choice("across"),
    tables: choice("tables"),
    ranges: (
      <TextField
        label={q("ranges")}
        hint={q("rangesHint")}
        value={options.ranges?.join("/") ?? ""}
        onChange={(text) => set({ ranges: text ? text.split("/") : undefined })}
      />
    ),
    trust: choice("trust"),
    encoding: (
      <Select
        label={q("encoding")}
        value={options.encoding ?? ""}
        options={[unanswered("encoding"), ...ENCODINGS.map((value) => ({ value, label: value }))]}
        onChange={(encoding) => set({ encoding: encoding || undefined })}
      />
    ),
    sheets: (
      <TextField
        label={q("sheets")}
        hint={q("sheetsHint")}
        value={sheets}
        onChange={(text) => {
          setSheets(text);
          // No spreadsheet allows a slash in a sheet's name.
          set({ sheets: text.split("/").filter((name) => name.trim()) });
        }}
      />
    ),
  };
  const shown = (inView: boolean) =>
    Object.entries(controls)
      .filter(([name]) => raised.has(name) === inView)
      .map(([name, control]) => <Fragment key={name}>{control}</Fragment>);
  return (
    <>
      {shown(true).length > 0 && <div class="fields">{shown(true)}</div>}
      <details>
        <summary>{t("moreOptions")}</summary>
        <div class="fields">{shown(false)}</div>
      </details>
    </>
  );
}
