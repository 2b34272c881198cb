import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import { api, call, useAction } from "../../api";
import { defineText } from "../../i18n";
import { href, navigate, type PageProps, signInWithToken } from "../../shell";
import { Button, ErrorNotice, Form, Page, TextField } from "../../ui";
import { askToKeepStorage } from "../installation";
import { InstallNotice, OfflineNotice } from "../parts/status";

const t = defineText("field/pages");

/** A scanned code is not used until the button is pressed: on iOS it belongs in the installed app. */
export function EnrolPage({ query }: PageProps): JSX.Element {
  const [code, setCode] = useState(query.get("code") ?? "");
  const [name, setName] = useState("");
  // The code works once, so a retry after a dropped connection must not ask for a token again.
  const granted = useRef<{ code: string; token: string } | null>(null);
  const enrol = useAction(async () => {
    if (granted.current?.code !== code) {
      const body = { code, name: name.trim() || null };
      granted.current = { code, token: (await call(api.POST("/api/v1/enrol", { body }))).token };
    }
    await signInWithToken(granted.current.token);
    askToKeepStorage();
    navigate("/field", { replace: true });
  });
  return (
    <Page title={t("enrolTitle")} subtitle={t("notEnrolledHint")}>
      <OfflineNotice />
      <InstallNotice />
      <Form onSubmit={enrol.run}>
        <TextField
          class="enrol-code"
          label={t("code")}
          required
          autoComplete="one-time-code"
          maxLength={40}
          value={code}
          onChange={setCode}
        />
        <TextField
          label={t("yourName")}
          hint={t("yourNameHint")}
          autoComplete="name"
          maxLength={200}
          value={name}
          onChange={setName}
        />
        <ErrorNotice error={enrol.error} />
        <Button type="submit" variant="primary" size="large" wide busy={enrol.busy}>
          {t("enrolAction")}
        </Button>
      </Form>
      <a href={href("/sign-in", { next: "/field" })}>{t("signInInstead")}</a>
    </Page>
  );
}
