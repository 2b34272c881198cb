import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { api, call, type Schemas, useAction } from "../api";
import { defineText } from "../i18n";
import { Button, Checkbox, ErrorNotice, Form, Notice, Select, TextField, toast } from "../ui";
import { appriseUrl, BLANK, type Details, type Service } from "./appriseUrl";

const t = defineText("alerts/destinations");

interface Question {
  name: keyof Details;
  hint?: Parameters<typeof t>[0];
  optional?: boolean;
  secret?: boolean;
}

/** "relay" is e-mail that the server sends itself, and has no Apprise URL. */
type Way = Service | "relay";

const QUESTIONS: Record<Way, Question[]> = {
  relay: [{ name: "recipient", hint: "recipientHint" }],
  email: [
    { name: "to", hint: "toHint" },
    { name: "from" },
    { name: "server", hint: "serverHint" },
    { name: "security" },
    { name: "user", hint: "userHint", optional: true },
    { name: "password", hint: "passwordHint", optional: true, secret: true },
  ],
  whatsapp: [
    { name: "phone", hint: "phoneHint" },
    { name: "phoneId", hint: "phoneIdHint" },
    { name: "metaToken", hint: "metaTokenHint", secret: true },
    { name: "template" },
    { name: "templateLanguage", hint: "templateLanguageHint" },
  ],
  sms: [
    { name: "phone", hint: "phoneHint" },
    { name: "sender" },
    { name: "accountSid", hint: "accountSidHint" },
    { name: "authToken", secret: true },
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
const WAYS = Object.keys(QUESTIONS) as Way[];
const SECURITIES = ["starttls", "ssl", "insecure"] as const;

/** What the farm must arrange with the service before this form can be filled in. */
function Needs({ service }: { service: Way }): JSX.Element | null {
  if (service !== "whatsapp" && service !== "sms") return null;
  const needs =
    service === "sms"
      ? (["smsAccount", "smsCost"] as const)
      : (["whatsappAccount", "whatsappConsent", "whatsappTemplate"] as const);
  return (
    <Notice tone="info" title={t("needs")}>
      <ul>
        {needs.map((need) => (
          <li key={need}>{t(need)}</li>
        ))}
      </ul>
      {service === "whatsapp" && (
        <p>
          <q>{t("whatsappExample", { variable: "{{1}}" })}</q>
        </p>
      )}
    </Notice>
  );
}

interface Props {
  hasRelay: boolean;
  onDone: (added: Schemas["DestinationWithSecretOut"]) => void;
}

export function DestinationForm({ hasRelay, onDone }: Props): JSX.Element {
  const [service, setService] = useState<Way>(hasRelay ? "relay" : "email");
  const [details, setDetails] = useState(BLANK);
  const [label, setLabel] = useState("");
  const [notifyClosed, setNotifyClosed] = useState(false);
  const [tried, setTried] = useState(false);
  // Apprise would read a local number's first digits as its country.
  const lacksCountry =
    QUESTIONS[service].some(({ name }) => name === "phone") &&
    !details.phone.trim().startsWith("+");

  const save = useAction(async () => {
    setTried(true);
    if (lacksCountry) return;
    const body = {
      ...(service === "relay"
        ? { email: details.recipient }
        : { url: appriseUrl(service, details) }),
      name: label.trim() || null,
      notify_closed: service === "webhook" && notifyClosed,
    };
    const added = await call(api.POST("/api/v1/destinations", { body }));
    toast(t("saved"));
    onDone(added);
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
        options={WAYS.filter((way) => hasRelay || way !== "relay").map((value) => ({
          value,
          label: t(hasRelay && value === "email" ? "ownEmail" : value),
        }))}
      />
      <Needs service={service} />
      <div class={service === "email" ? "fields" : "stack"}>{QUESTIONS[service].map(field)}</div>
      {service === "webhook" && (
        <Checkbox label={t("notifyClosed")} value={notifyClosed} onChange={setNotifyClosed} />
      )}
      <TextField label={t("name")} maxLength={200} value={label} onChange={setLabel} />
      {service !== "relay" && <p class="muted small">{t("secrets")}</p>}
      <ErrorNotice error={tried && lacksCountry ? t("needsCountry") : save.error} />
      <Button type="submit" variant="primary" busy={save.busy}>
        {t("save")}
      </Button>
    </Form>
  );
}
