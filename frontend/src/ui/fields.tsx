import type { ComponentChildren, JSX } from "preact";
import { useId } from "preact/hooks";
import { classes } from "./classes";

export interface FieldProps {
  label: string;
  hint?: ComponentChildren;
  error?: string | null | undefined;
  /** Keeps the label for screen readers only. */
  hideLabel?: boolean | undefined;
  required?: boolean | undefined;
  disabled?: boolean | undefined;
  name?: string | undefined;
  class?: string | undefined;
}

/** The attributes that tie a control to its label, hint and error. Spread them on it. */
export interface ControlProps {
  id: string;
  name: string | undefined;
  required: boolean | undefined;
  disabled: boolean | undefined;
  "aria-describedby": string | undefined;
  "aria-invalid": boolean;
}

/** A label, hint and error around any control. */
export function Field(
  props: FieldProps & { children: (control: ControlProps) => ComponentChildren },
): JSX.Element {
  const { label, hint, error, hideLabel, name, required, disabled } = props;
  const id = useId();
  const describedBy = classes(error && `${id}-error`, Boolean(hint) && `${id}-hint`);
  return (
    <div class={classes("field", props.class)}>
      <label for={id} class={hideLabel ? "visually-hidden" : undefined}>
        {label}
      </label>
      {props.children({
        id,
        name,
        required,
        disabled,
        "aria-describedby": describedBy || undefined,
        "aria-invalid": Boolean(error),
      })}
      {(error || hint) && (
        <div class="field-notes">
          {error && (
            <span id={`${id}-error`} class="field-error" role="alert">
              {error}
            </span>
          )}
          {hint && (
            <span id={`${id}-hint`} class="field-hint">
              {hint}
            </span>
          )}
        </div>
      )}
    </div>
  );
}

interface TextProps extends FieldProps {
  value: string;
  onChange: (value: string) => void;
  placeholder?: string | undefined;
  maxLength?: number | undefined;
}

interface TextFieldProps extends TextProps {
  type?:
    | "text"
    | "email"
    | "password"
    | "search"
    | "url"
    | "date"
    | "time"
    | "datetime-local"
    | undefined;
  autoComplete?: string | undefined;
  autoFocus?: boolean | undefined;
  minLength?: number | undefined;
  readOnly?: boolean | undefined;
}

export function TextField(props: TextFieldProps): JSX.Element {
  return (
    <Field {...props}>
      {(control) => (
        <input
          {...control}
          class="input"
          // Preact types `input` as a union keyed on one literal `type`.
          type={(props.type ?? "text") as "text"}
          value={props.value}
          placeholder={props.placeholder}
          autocomplete={props.autoComplete}
          autofocus={props.autoFocus}
          minLength={props.minLength}
          maxLength={props.maxLength}
          readOnly={props.readOnly}
          onInput={(event) => props.onChange(event.currentTarget.value)}
        />
      )}
    </Field>
  );
}

export function TextArea(props: TextProps & { rows?: number | undefined }): JSX.Element {
  return (
    <Field {...props}>
      {(control) => (
        <textarea
          {...control}
          class="input"
          rows={props.rows ?? 3}
          value={props.value}
          placeholder={props.placeholder}
          maxLength={props.maxLength}
          onInput={(event) => props.onChange(event.currentTarget.value)}
        />
      )}
    </Field>
  );
}

export interface Option<T extends string> {
  value: T;
  label: string;
}

interface SelectProps<T extends string> extends FieldProps {
  value: T;
  options: readonly Option<T>[];
  onChange: (value: T) => void;
}

export function Select<T extends string>(props: SelectProps<T>): JSX.Element {
  return (
    <Field {...props}>
      {(control) => (
        <select
          {...control}
          class="input"
          value={props.value}
          onChange={(event) => props.onChange(event.currentTarget.value as T)}
        >
          {props.options.map((option) => (
            <option key={option.value} value={option.value}>
              {option.label}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

interface CheckboxProps extends Pick<FieldProps, "label" | "hint" | "disabled"> {
  value: boolean;
  onChange: (value: boolean) => void;
}

export function Checkbox({ label, hint, disabled, value, onChange }: CheckboxProps): JSX.Element {
  const hintId = useId();
  return (
    <div class="field">
      <label class="check">
        <input
          type="checkbox"
          checked={value}
          disabled={disabled}
          aria-describedby={hint ? hintId : undefined}
          onChange={(event) => onChange(event.currentTarget.checked)}
        />
        {label}
      </label>
      {hint && (
        <span id={hintId} class="field-hint">
          {hint}
        </span>
      )}
    </div>
  );
}

interface FormProps {
  onSubmit: () => unknown;
  class?: string | undefined;
  children: ComponentChildren;
}

/** A stacked form. The browser calls `onSubmit` only when every field in it is valid. */
export function Form({ onSubmit, class: extra, children }: FormProps): JSX.Element {
  return (
    <form
      class={classes("stack", extra)}
      onSubmit={(event) => {
        event.preventDefault();
        onSubmit();
      }}
    >
      {children}
    </form>
  );
}
