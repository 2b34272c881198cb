import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { api, call, useAction } from "../api";
import { defineText } from "../i18n";
import { Button, ErrorNotice, Form, Select, TextField, toast } from "../ui";
import { appriseUrl, BLANK, type Details, type Service } from "./appriseUrl";

const t = defineText("alerts/destinations");

interface Question {
  name: keyof Details;
  hint?: Parameters<typeof t>[0];
  optional?: boolean;
  secret?: boolean;
}

const QUESTIONS: Record<Service, Question[]> = {
  email: [
    { name: "to", hint: "toHint" },
    { name: "from" },
    { name: "server", hint: "serverHint" },
    { name: "security" },
    { name: "user", hint: "userHint", optional: true },
    { name: "password", hint: "passwordHint", optional: true, secret: true },
  ],
  telegram: [
    { name: "botToken", hint: "botTokenHint", secret: true },
    { name: "chat", hint: "chatHint" },
  ],
  ntfy: [
    { name: "topic", hint: "topicHint" },
    { name: "accessToken", optional: true, secret: true },
  ],
  slack: [{ name: "address", hint: "slackHint" }],
  webhook: [{ name: "address", hint: "webhookHint" }],
  apprise: [{ name: "address", hint: "appriseHint" }],
};
const SERVICES = Object.keys(QUESTIONS) as Service[];
const SECURITIES = ["starttls", "ssl", "insecure"] as const;

export function DestinationForm({ onDone }: { onDone: () => void }): JSX.Element {
  const [service, setService] = useState<Service>("email");
  const [details, setDetails] = useState(BLANK);
  const [label, setLabel] = useState("");
  const save = useAction(async () => {
    const body = { url: appriseUrl(service, details), name: label.trim() || null };
    await call(api.POST("/api/v1/destinations", { body }));
    toast(t("saved"));
    onDone();
  });

  function field({ name, hint, optional, secret }: Question): JSX.Element {
    const common = {
      label: t(name),
      hint: hint && t(hint),
      value: details[name],
      onChange: (value: string) => setDetails((before) => ({ ...before, [name]: value })),
    };
    if (name === "security") {
      const options = SECURITIES.map((value) => ({ value, label: t(value) }));
      return <Select key={name} {...common} options={options} />;
    }
    return (
      <TextField
        key={name}
        {...common}
        required={!optional}
        type={secret ? "password" : "text"}
        // Keeps a browser from filling in the password that signs in to Dripwatch.
        autoComplete={secret ? "new-password" : "off"}
      />
    );
  }

  return (
    <Form onSubmit={save.run}>
      <Select
        label={t("service")}
        value={service}
        onChange={setService}
        options={SERVICES.map((value) => ({ value, label: t(value) }))}
      />
      <div class={service === "email" ? "fields" : "stack"}>{QUESTIONS[service].map(field)}</div>
      <TextField label={t("name")} maxLength={200} value={label} onChange={setLabel} />
      <p class="muted small">{t("secrets")}</p>
      <ErrorNotice error={save.error} />
      <Button type="submit" variant="primary" busy={save.busy}>
        {t("save")}
      </Button>
    </Form>
  );
}
