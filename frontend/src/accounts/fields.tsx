import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { defineText } from "../i18n";
import { Checkbox, TextField } from "../ui";

const t = defineText("accounts/signIn");

const SHORTEST_PASSWORD = 10;

interface Props {
  value: string;
  onChange: (value: string) => void;
}

export function NameField(props: Props): JSX.Element {
  return (
    <TextField {...props} label={t("yourName")} autoComplete="name" maxLength={200} required />
  );
}

export function EmailField(props: Props & { hint?: string; readOnly?: boolean }): JSX.Element {
  return <TextField {...props} label={t("email")} type="email" autoComplete="username" required />;
}

export function PasswordField(props: Props & { label?: string }): JSX.Element {
  return (
    <TextField
      {...props}
      label={props.label ?? t("password")}
      type="password"
      autoComplete="current-password"
      required
    />
  );
}

/** A password that is being chosen. It can be shown, since a slip here would lock its owner out. */
export function NewPasswordField(props: Props & { label?: string }): JSX.Element {
  const [shown, setShown] = useState(false);
  return (
    <div class="stack tight">
      <TextField
        {...props}
        label={props.label ?? t("password")}
        hint={t("passwordHint", { count: SHORTEST_PASSWORD })}
        type={shown ? "text" : "password"}
        autoComplete="new-password"
        minLength={SHORTEST_PASSWORD}
        required
      />
      <Checkbox label={t("reveal")} value={shown} onChange={setShown} />
    </div>
  );
}
