import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { api, call, useAction } from "../api";
import { defineText } from "../i18n";
import { type PageProps, session } from "../shell";
import { Button, ErrorNotice, Form, Page, Tabs } from "../ui";
import { useFields } from "../ui/useFields";
import { enterFarm } from "./farms";
import { EmailField, NameField, NewPasswordField, PasswordField } from "./fields";
import { type LinkProps, WithLink } from "./WithLink";

const t = defineText("accounts/signIn");

async function join(token: string, headers: Record<string, string> = {}): Promise<void> {
  const me = await call(api.POST("/api/v1/me/farms", { body: { token }, headers }));
  await enterFarm(me.farm?.id);
}

function JoinWithAccount({ token, link }: LinkProps): JSX.Element {
  const [account, setAccount] = useState<"new" | "known">("new");
  const { values, bind } = useFields({ name: link.name, email: "", password: "" });
  const submit = useAction(async () => {
    if (account === "new") {
      const me = await call(api.POST("/api/v1/users", { body: { ...values, token } }));
      return enterFarm(me.farm?.id);
    }
    const { email, password } = values;
    const me = await call(api.POST("/api/v1/session", { body: { email, password } }));
    // The app has no session yet for someone with no farm, and may still hold a phone's token.
    return join(token, { "X-CSRF-Token": me.csrf_token ?? "", Authorization: "" });
  });
  return (
    <Tabs
      label={t("account")}
      value={account}
      onChange={(chosen) => {
        submit.reset();
        setAccount(chosen);
      }}
      options={[
        { value: "new", label: t("isNew") },
        { value: "known", label: t("isKnown") },
      ]}
    >
      <Form onSubmit={submit.run}>
        {account === "new" ? (
          <>
            <NameField {...bind("name")} />
            <EmailField {...bind("email")} hint={t("emailHint")} />
            <NewPasswordField {...bind("password")} />
          </>
        ) : (
          <>
            <EmailField {...bind("email")} />
            <PasswordField {...bind("password")} />
          </>
        )}
        <ErrorNotice error={submit.error} />
        <Button type="submit" variant="primary" busy={submit.busy} wide>
          {t(account === "new" ? "createAndJoin" : "signInAndJoin")}
        </Button>
      </Form>
    </Tabs>
  );
}

function Invitation({ token, link }: LinkProps): JSX.Element {
  const [asOther, setAsOther] = useState(false);
  const accept = useAction(() => join(token));
  const current = session.value;
  const role = link.role ?? "viewer";
  return (
    <Page
      title={t("join", { name: link.farm_name })}
      subtitle={t("invitedAs", { role: t(role), may: t(`${role}May`) })}
    >
      {current?.userId && !current.expired && !asOther ? (
        <>
          <ErrorNotice error={accept.error} />
          <Button variant="primary" busy={accept.busy} wide onClick={() => accept.run()}>
            {t("joinAs", { name: current.userName })}
          </Button>
          <Button wide onClick={() => setAsOther(true)}>
            {t("otherAccount")}
          </Button>
        </>
      ) : (
        <JoinWithAccount token={token} link={link} />
      )}
    </Page>
  );
}

export default function InvitePage({ query }: PageProps): JSX.Element {
  return <WithLink query={query} form={Invitation} />;
}
