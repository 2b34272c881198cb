import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { api, call, useAction } from "../api";
import { defineText } from "../i18n";
import type { PageProps } from "../shell";
import { Button, ErrorNotice, Form, Page } from "../ui";
import { enterFarm } from "./farms";
import { EmailField, NewPasswordField } from "./fields";
import { type LinkProps, WithLink } from "./WithLink";

const t = defineText("accounts/signIn");

function ResetForm({ token, link }: LinkProps): JSX.Element {
  const [password, setPassword] = useState("");
  const reset = useAction(async () => {
    const me = await call(api.POST("/api/v1/password-reset", { body: { token, password } }));
    await enterFarm(me.farm?.id);
  });
  return (
    <Page title={t("reset")} subtitle={t("resetHint")}>
      <Form onSubmit={reset.run}>
        <EmailField value={link.email ?? ""} onChange={() => {}} readOnly />
        <NewPasswordField label={t("newPassword")} value={password} onChange={setPassword} />
        <ErrorNotice error={reset.error} />
        <Button type="submit" variant="primary" busy={reset.busy} wide>
          {t("saveAndSignIn")}
        </Button>
      </Form>
    </Page>
  );
}

export default function ResetPage({ query }: PageProps): JSX.Element {
  return <WithLink query={query} form={ResetForm} />;
}
