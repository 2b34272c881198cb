import type { JSX } from "preact";
import { defineText } from "../i18n";
import { type Bound, OptionalSelect } from "../shell/settings/controls";

const t = defineText("settings");
const label = defineText("farms/fields");

export function CompensatingSelect(props: Bound<boolean | null> & { hint?: string }): JSX.Element {
  return (
    <OptionalSelect
      label={label("compensating")}
      hint={props.hint}
      value={props.value === null ? null : String(props.value)}
      options={[
        { value: "true", label: t("yes") },
        { value: "false", label: t("no") },
      ]}
      onChange={(value) => props.onChange(value === null ? null : value === "true")}
    />
  );
}
