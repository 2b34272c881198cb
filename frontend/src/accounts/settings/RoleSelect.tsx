import type { JSX } from "preact";
import type { Schemas } from "../../api";
import { defineText } from "../../i18n";
import { ROLES, type Role } from "../../shell";
import type { Bound } from "../../shell/settings/controls";
import { Select } from "../../ui";

const accounts = defineText("accounts/signIn");
const label = defineText("farms/fields");

type TokenRole = Schemas["TokenIn"]["role"];

export function RoleSelect(props: Bound<Role>): JSX.Element {
  return <Choice {...props} roles={ROLES} />;
}

export function TokenRoleSelect(props: Bound<TokenRole>): JSX.Element {
  return <Choice<TokenRole> {...props} roles={[...ROLES, "meter"]} />;
}

function Choice<R extends TokenRole>({
  roles,
  ...props
}: Bound<R> & { roles: readonly R[] }): JSX.Element {
  const chosen: TokenRole = props.value;
  return (
    <Select
      {...props}
      label={label("role")}
      hint={accounts(`${chosen}May`)}
      options={roles.map((role) => ({ value: role, label: accounts(role as TokenRole) }))}
    />
  );
}
