import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { api, call, useAction } from "../api";
import { defineText } from "../i18n";
import { goHome, type PageProps, refreshSession } from "../shell";
import { Button, ErrorNotice, Form, Page, TextField } from "../ui";
import { useFields } from "../ui/useFields";
import { newFarm, openDemo } from "./farms";
import { EmailField, NameField, NewPasswordField } from "./fields";
import { type LinkProps, WithLink } from "./WithLink";

const t = defineText("accounts/signIn");

function Ready({ name }: { name: string }): JSX.Element {
  const demo = useAction(openDemo);
  return (
    <Page title={t("ready", { name })}>
      <p>{t("readyHint")}</p>
      <Button variant="primary" wide onClick={goHome}>
        {t("start")}
      </Button>
      <Button icon="flask" wide busy={demo.busy} onClick={() => demo.run()}>
        {t("openDemo")}
      </Button>
      <ErrorNotice error={demo.error} />
      <p class="muted small">{t("demoHint")}</p>
    </Page>
  );
}

function SetupForm({ token, link }: LinkProps): JSX.Element {
  const [done, setDone] = useState(false);
  const { values, bind } = useFields({
    farm: link.farm_name ?? "",
    name: "",
    email: "",
    password: "",
  });
  const create = useAction(async () => {
    const body = { ...values, token, farm: newFarm(values.farm) };
    await call(api.POST("/api/v1/setup", { body }));
    await refreshSession();
    setDone(true);
  });
  if (done) return <Ready name={values.farm} />;
  return (
    <Page title={t("welcome")} subtitle={t("setupHint")}>
      <Form onSubmit={create.run}>
        <TextField {...bind("farm")} label={t("farmName")} maxLength={200} required />
        <NameField {...bind("name")} />
        <EmailField {...bind("email")} hint={t("emailHint")} />
        <NewPasswordField {...bind("password")} />
        <ErrorNotice error={create.error} />
        <Button type="submit" variant="primary" busy={create.busy} wide>
          {t("createFarm")}
        </Button>
      </Form>
    </Page>
  );
}

export default function SetupPage({ query }: PageProps): JSX.Element {
  return <WithLink query={query} form={SetupForm} />;
}
