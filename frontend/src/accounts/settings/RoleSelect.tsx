import type { JSX } from "preact";
import { defineText } from "../../i18n";
import { ROLES, type Role } from "../../shell";
import type { Bound } from "../../shell/settings/controls";
import { Select } from "../../ui";

const accounts = defineText("accounts/signIn");
const label = defineText("farms/fields");

export function RoleSelect(props: Bound<Role>): JSX.Element {
  return (
    <Select
      {...props}
      label={label("role")}
      hint={accounts(`${props.value}May`)}
      options={ROLES.map((role) => ({ value: role, label: accounts(role) }))}
    />
  );
}
