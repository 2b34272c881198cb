import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { faultText } from "../api";
import {
  convertedFor,
  editableNumber,
  language,
  parseNumber,
  type Quantity,
  type Unit,
  unitOf,
} from "../i18n";
import { Field, type FieldProps } from "./fields";

interface Limits {
  /** Limits are metric, like the value. */
  min?: number | undefined;
  max?: number | undefined;
  /** An exclusive minimum. */
  above?: number | undefined;
  integer?: boolean | undefined;
}

interface NumberFieldProps extends FieldProps, Limits {
  /** Metric; null is blank. */
  value: number | null | undefined;
  onChange: (value: number | null) => void;
  /** Shown and typed in the user's units, which are added to the label. */
  unit?: Quantity | undefined;
  /** A unit that is never converted, such as "mg/L". */
  suffix?: string | undefined;
  placeholder?: string | undefined;
  autoFocus?: boolean | undefined;
  /** Told whether the text is usable, for a field outside a `Form`. */
  onValidity?: ((valid: boolean) => void) | undefined;
}

/** What is being typed, and the value and way of writing numbers that it stands for. */
interface Draft {
  text: string;
  value: number | null;
  notation: string;
}

/** The metric value of the text, or the reason it has none. */
function read(
  text: string,
  unit: Unit,
  limits: Limits,
): { value: number | null } | { problem: string; unfinished?: boolean } {
  const typed = parseNumber(text);
  if (typed === null) return { value: null };
  if (Number.isNaN(typed))
    return { problem: faultText("not_a_number"), unfinished: !/\d/.test(text) };
  if (limits.integer && !Number.isInteger(typed)) return { problem: faultText("not_whole") };
  const value = unit.toMetric(typed);
  if (limits.min != null && value < limits.min)
    return { problem: faultText("at_least", limits.min, unit), unfinished: true };
  if (limits.max != null && value > limits.max)
    return { problem: faultText("at_most", limits.max, unit) };
  if (limits.above != null && value <= limits.above)
    return { problem: faultText("above", limits.above, unit), unfinished: true };
  return { value };
}

/**
 * A number typed with a decimal point or comma. Blank is null, never zero. Text that is refused
 * never reaches `onChange`, and stops the surrounding `Form` from being submitted.
 *
 * It is a text input because Chromium reads "12,5" in a number input as 125.
 */
export function NumberField(props: NumberFieldProps): JSX.Element {
  const value = props.value ?? null;
  const unit = unitOf(props.unit);
  const notation = `${language.value} ${unit.symbol}`;
  const input = useRef<HTMLInputElement | null>(null);
  const [draft, setDraft] = useState<Draft | null>(null);
  const [checked, setChecked] = useState(false);

  const typing = draft !== null && draft.value === value && draft.notation === notation;
  const stored = value === null ? "" : editableNumber(convertedFor(unit, value));
  const text = typing ? draft.text : stored;
  // A stored value is rounded for display, so only what was typed is held to the limits.
  const reading = typing ? read(text, unit, props) : { value };
  const blank = props.required && text.trim() === "" ? faultText("required") : "";
  const problem = "problem" in reading ? reading.problem : blank;

  // Text that more typing could mend is not complained of until the field is left.
  const beyondMending = "problem" in reading && !reading.unfinished;

  useLayoutEffect(() => {
    input.current?.setCustomValidity(problem);
    props.onValidity?.(problem === "");
  }, [problem]);

  function type(typed: string): void {
    const next = read(typed, unit, props);
    setDraft({ text: typed, value: "value" in next ? next.value : value, notation });
    if ("value" in next) props.onChange(next.value);
  }

  const symbol = props.suffix ?? unit.symbol;
  // Phones' decimal keypads have no minus sign.
  const signed = props.min != null && props.min < 0;
  return (
    <Field
      {...props}
      label={symbol ? `${props.label} (${symbol})` : props.label}
      error={((checked || beyondMending) && problem) || props.error}
    >
      {(control) => (
        <input
          {...control}
          ref={input}
          class="input"
          type="text"
          inputMode={signed ? "text" : props.integer ? "numeric" : "decimal"}
          autocomplete="off"
          autofocus={props.autoFocus}
          placeholder={props.placeholder}
          value={text}
          onInput={(event) => type(event.currentTarget.value)}
          onBlur={() => setChecked(text !== "")}
          onInvalid={() => setChecked(true)}
        />
      )}
    </Field>
  );
}
