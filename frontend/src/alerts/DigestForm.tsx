import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { api, call, type Schemas, useAction } from "../api";
import { defineText, formatDateTime, locale } from "../i18n";
import { Button, Checkbox, ErrorNotice, Form, type Option, Select, toast } from "../ui";

const t = defineText("alerts/rules");

const HOURS = Array.from({ length: 24 }, (_, hour) => ({
  value: String(hour),
  label: `${String(hour).padStart(2, "0")}:00`,
}));

function weekdays(): Option<string>[] {
  const names = new Intl.DateTimeFormat(locale.value, { weekday: "long", timeZone: "UTC" });
  // 1 January 2024 was a Monday.
  return Array.from({ length: 7 }, (_, day) => ({
    value: String(day),
    label: names.format(Date.UTC(2024, 0, 1 + day)),
  }));
}

interface Props {
  digest: Schemas["DigestOut"];
  onSaved: () => void;
}

export function DigestForm({ digest, onSaved }: Props): JSX.Element {
  const [enabled, setEnabled] = useState(digest.enabled);
  const [weekday, setWeekday] = useState(String(digest.weekday));
  const [hour, setHour] = useState(String(digest.hour));
  const save = useAction(async () => {
    const body = { enabled, weekday: Number(weekday), hour: Number(hour) };
    await call(api.PUT("/api/v1/digest", { body }));
    toast(t("digestSaved"));
    onSaved();
  });
  return (
    <Form onSubmit={save.run}>
      <Checkbox
        label={t("digestOn")}
        hint={t("digestHelp")}
        value={enabled}
        onChange={setEnabled}
      />
      {enabled && (
        <div class="fields">
          <Select label={t("weekday")} value={weekday} onChange={setWeekday} options={weekdays()} />
          <Select
            label={t("hour", { zone: digest.time_zone })}
            value={hour}
            onChange={setHour}
            options={HOURS}
          />
        </div>
      )}
      {digest.next_at && <p>{t("nextDigest", { when: formatDateTime(digest.next_at) })}</p>}
      <ErrorNotice error={save.error} />
      <div class="row">
        <Button type="submit" busy={save.busy}>
          {t("saveDigest")}
        </Button>
      </div>
    </Form>
  );
}
