import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { api, call } from "../api";
import { defineText } from "../i18n";
import { signOut } from "../shell";
import { FormDialog } from "../shell/settings/controls";
import { Button, toast } from "../ui";
import { PasswordField } from "./fields";

const t = defineText("accounts/leaving");

interface Props {
  /** For someone with no farm, and so with no session on this device to take it from. */
  csrf?: string | undefined;
  onDeleted?: () => void;
}

export function DeleteAccount({ csrf, onDeleted }: Props): JSX.Element {
  const [password, setPassword] = useState<string | null>(null);
  async function remove(): Promise<void> {
    const body = { current_password: password ?? "" };
    await call(api.POST("/api/v1/me/delete", { body, headers: { "X-CSRF-Token": csrf } }));
    await signOut();
    onDeleted?.();
    toast(t("accountDeleted"));
  }
  return (
    <div>
      <Button icon="trash" onClick={() => setPassword("")}>
        {t("deleteAccount")}
      </Button>
      {password !== null && (
        <FormDialog
          title={t("deleteAccount")}
          action={t("deleteForGood")}
          danger
          onSubmit={remove}
          onClose={() => setPassword(null)}
        >
          <p>{t("deleteAccountHint")}</p>
          <PasswordField label={t("yourPassword")} value={password} onChange={setPassword} />
        </FormDialog>
      )}
    </div>
  );
}
