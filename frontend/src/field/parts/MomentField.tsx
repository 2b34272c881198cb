import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { defineText } from "../../i18n";
import { Field } from "../../ui";

const t = defineText("field/entry");

interface MomentFieldProps {
  /** An ISO instant. */
  value: string | null | undefined;
  onChange: (value: string) => void;
}

function onLocalClock(moment: string): string {
  const date = new Date(moment);
  return new Date(date.getTime() - date.getTimezoneOffset() * 60_000).toISOString().slice(0, 16);
}

/** A date and time on this device's clock. */
export function MomentField({ value, onChange }: MomentFieldProps): JSX.Element {
  const [text, setText] = useState(value ? onLocalClock(value) : "");
  return (
    <Field label={t("when")} required={Boolean(value)}>
      {(control) => (
        <input
          {...control}
          class="input"
          type="datetime-local"
          min="1900-01-02T00:00"
          max="2999-01-01T00:00"
          value={text}
          onInput={({ currentTarget }) => {
            setText(currentTarget.value);
            const usable = currentTarget.value && currentTarget.validity.valid;
            if (usable) onChange(new Date(currentTarget.value).toISOString());
          }}
        />
      )}
    </Field>
  );
}
