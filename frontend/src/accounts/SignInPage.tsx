import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { api, call, type Schemas, useAction, useLoad } from "../api";
import { defineText } from "../i18n";
import { goHome, href, refreshSession, session } from "../shell";
import { Button, ErrorNotice, Form, LinkButton, Notice, Page } from "../ui";
import { useFields } from "../ui/useFields";
import { DeleteAccount } from "./DeleteAccount";
import { EmailField, PasswordField } from "./fields";

const t = defineText("accounts/signIn");

export default function SignInPage(): JSX.Element {
  const setup = useLoad(() => call(api.GET("/api/v1/setup")));
  const { values, bind } = useFields({ email: "", password: "" });
  const [farmless, setFarmless] = useState<Schemas["MeOut"] | null>(null);
  const signIn = useAction(async () => {
    setFarmless(null);
    const me = await call(api.POST("/api/v1/session", { body: values }));
    if (me.farms.length === 0) setFarmless(me);
    await refreshSession();
    goHome();
  });
  return (
    <Page title={t("signIn")}>
      {setup.data?.needed && <Notice title={t("noOwner")}>{t("noOwnerHint")}</Notice>}
      {session.value?.expired && <Notice>{t("expired")}</Notice>}
      <Form onSubmit={signIn.run}>
        <EmailField {...bind("email")} />
        <PasswordField {...bind("password")} />
        <ErrorNotice error={signIn.error} />
        <Button type="submit" variant="primary" busy={signIn.busy} wide>
          {t("signIn")}
        </Button>
      </Form>
      {farmless && (
        <DeleteAccount
          csrf={farmless.csrf_token ?? undefined}
          onDeleted={() => {
            setFarmless(null);
            signIn.reset();
          }}
        />
      )}
      <details>
        <summary>{t("forgot")}</summary>
        <p class="small">{t("forgotHint")}</p>
        <code>dripwatch user reset EMAIL</code>
      </details>
      <hr />
      <LinkButton href={href("/enrol")} icon="phone" wide>
        {t("enrol")}
      </LinkButton>
    </Page>
  );
}
