import "./design.css";

import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { defineText, editableNumber, parseNumber, type Quantity, unitOf, withUnit } from "../i18n";
import { Field } from "../ui";

const t = defineText("design/common");

export function FieldGroup(props: { title: string; children: ComponentChildren }): JSX.Element {
  return (
    <fieldset class="design-group">
      <legend>{props.title}</legend>
      <div class="fields">{props.children}</div>
    </fieldset>
  );
}

/** State for a form of optional numbers, and the props that bind a `NumberField` to one of them. */
export function useNumbers<Name extends string>(
  initial: Record<Name, number | null>,
): [
  Record<Name, number | null>,
  (name: Name) => { value: number | null; onChange: (value: number | null) => void },
] {
  const [values, setValues] = useState(initial);
  return [
    values,
    (name) => ({
      value: values[name],
      onChange: (value) => setValues((before) => ({ ...before, [name]: value })),
    }),
  ];
}

/** Numbers set apart by spaces or semicolons, since a comma may be a decimal mark. Null if unreadable. */
function parseList(text: string): number[] | null {
  const words = text.split(/[\s;]+/).filter(Boolean);
  const numbers = words.map((word) => parseNumber(word.replace(/,$/, "")) ?? Number.NaN);
  return numbers.some(Number.isNaN) ? null : numbers;
}

interface NumberListProps {
  label: string;
  /** Metric, like the limits. */
  values: readonly number[];
  onChange: (values: number[]) => void;
  unit?: Quantity;
  min: number;
  max: number;
  integer?: boolean;
  required?: boolean;
  hint?: string;
}

export function NumberListField(props: NumberListProps): JSX.Element {
  const unit = unitOf(props.unit);
  const input = useRef<HTMLInputElement | null>(null);
  const [draft, setDraft] = useState<{ text: string; stands: string; valid: boolean } | null>(null);
  const [checked, setChecked] = useState(false);
  const write = (values: readonly number[]) =>
    values.map((value) => editableNumber(unit.toDisplay(value))).join("; ");
  // What is being typed is dropped once the values, or the way to write them, change from outside.
  const typing = draft?.stands === write(props.values) ? draft : null;
  const [low, high] = [props.min, props.max].map((limit) => write([limit]));
  const problem = typing && !typing.valid ? t("badList", { low, high }) : "";
  useLayoutEffect(() => input.current?.setCustomValidity(problem), [problem]);

  function type(text: string): void {
    const values = parseList(text)?.map(unit.toMetric);
    const fits = (value: number) =>
      value >= props.min && value <= props.max && (!props.integer || Number.isInteger(value));
    const valid = values?.every(fits) ? values : null;
    setDraft({ text, stands: write(valid ?? props.values), valid: valid !== null });
    if (valid) props.onChange(valid);
  }

  return (
    <Field
      label={withUnit(props.label, props.unit)}
      hint={props.hint ?? t("listHint")}
      required={props.required}
      error={checked ? problem : null}
    >
      {(control) => (
        <input
          {...control}
          ref={input}
          class="input"
          type="text"
          autocomplete="off"
          value={typing?.text ?? write(props.values)}
          onInput={(event) => type(event.currentTarget.value)}
          onBlur={() => setChecked(true)}
          onInvalid={() => setChecked(true)}
        />
      )}
    </Field>
  );
}
