import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { api, call, type Schemas, useAction, useLoad } from "../api";
import { newId } from "../api/ids";
import { loadProducts } from "../care/lists";
import { defineText, message, timeZone } from "../i18n";
import { dayIn, instantAt, instantOn, NO_TIME } from "../i18n/days";
import {
  Button,
  Checkbox,
  ErrorNotice,
  Form,
  NumberField,
  Select,
  TextArea,
  TextField,
  toast,
} from "../ui";
import { type Details, NO_DETAILS, TreatmentDetails } from "./TreatmentDetails";

const t = defineText("maintenance");

type Kind = Schemas["MaintenanceIn"]["kind"];

const KINDS: readonly Kind[] = ["flush", "chlorine", "acid", "filter", "replacement", "other"];
const HINTS: Partial<Record<Kind, "chemicals" | "newBaseline">> = {
  chlorine: "chemicals",
  acid: "chemicals",
  replacement: "newBaseline",
};

export function treatmentName(kind: Kind): string {
  return message(`clogging.treatment_${kind}`);
}

interface Props {
  blockId: string;
  /** What the plan or the routine says, for the user to correct. */
  start?: Details & { kind: Kind; preventive?: boolean };
  onDone: () => void;
}

export function TreatmentForm({ blockId, start, onDone }: Props): JSX.Element {
  const today = dayIn(timeZone.value);
  const [work, setWork] = useState({ kind: "flush" as Kind, preventive: false, ...start });
  const { kind } = work;
  const change = (changes: Partial<typeof work>) =>
    setWork((before) => ({ ...before, ...changes }));
  const products = useLoad(loadProducts);
  const [day, setDay] = useState(today);
  const [time, setTime] = useState("");
  const [hours, setHours] = useState<number | null>(null);
  const [notes, setNotes] = useState("");
  // Saving again after an answer was lost repeats the same record, so it is stored once.
  const attempt = useMemo(
    () => ({ id: newId(), at: new Date() }),
    [blockId, work, day, time, hours, notes],
  );

  const save = useAction(async () => {
    if (day > today) return;
    await call(
      api.PUT("/api/v1/maintenance/{maintenance_id}", {
        params: { path: { maintenance_id: attempt.id } },
        body: {
          block_id: blockId,
          ...work,
          performed_at:
            kind === "replacement"
              ? instantAt(day, time || NO_TIME, timeZone.value)
              : instantOn(day, timeZone.value, attempt.at),
          hours,
          notes: notes.trim() || null,
        },
      }),
    );
    toast(t(work.preventive ? "savedPreventive" : "saved"));
    onDone();
  });

  const hint = HINTS[kind];
  return (
    <Form onSubmit={save.run}>
      <Select
        label={t("kind")}
        hint={hint && t(hint)}
        value={kind}
        onChange={(chosen) => change({ ...NO_DETAILS, kind: chosen })}
        options={KINDS.map((value) => ({ value, label: treatmentName(value) }))}
      />
      <div class="fields">
        <TextField
          label={t("date")}
          type="date"
          required
          value={day}
          onChange={setDay}
          error={day > today ? t("future") : null}
        />
        {kind === "replacement" && (
          <TextField
            label={t("time")}
            hint={t("timeHint")}
            type="time"
            value={time}
            onChange={setTime}
          />
        )}
        <NumberField
          label={t("hours")}
          hint={t("hoursHint")}
          unit="h"
          min={0}
          max={1_000_000}
          value={hours}
          onChange={setHours}
        />
      </div>
      <TreatmentDetails kind={kind} value={work} products={products.data ?? []} onChange={change} />
      <Checkbox
        label={t("preventive")}
        hint={t("preventiveHint")}
        value={work.preventive}
        onChange={(preventive) => change({ preventive })}
      />
      <TextArea label={t("notes")} rows={2} maxLength={10_000} value={notes} onChange={setNotes} />
      <ErrorNotice error={save.error} />
      <Button type="submit" variant="primary" busy={save.busy}>
        {t("save")}
      </Button>
    </Form>
  );
}
