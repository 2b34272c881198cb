import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { api, call, useAction } from "../api";
import { defineText, timeZone } from "../i18n";
import { dayIn } from "../i18n/days";
import { Button, ErrorNotice, Form, NumberField, TextArea, TextField, toast } from "../ui";

const t = defineText("water");

const FIGURES = [
  { name: "suspended_solids_mg_l", max: 1e6 },
  { name: "ph", max: 14 },
  { name: "dissolved_solids_mg_l", max: 1e6 },
  { name: "manganese_mg_l", max: 1e6 },
  { name: "iron_mg_l", max: 1e6 },
  { name: "hydrogen_sulfide_mg_l", max: 1e6 },
  { name: "bacteria_per_100_ml", max: 1e15, hint: "bacteriaHint" },
  { name: "faecal_coliforms_per_100_ml", max: 1e15, hint: "coliformsHint" },
  { name: "nematode_eggs_per_l", max: 1e15 },
] as const;

type Figures = Partial<Record<(typeof FIGURES)[number]["name"], number | null>>;

interface Props {
  sourceId: string;
  onDone: (analysisId: string) => void;
}

export function WaterForm({ sourceId, onDone }: Props): JSX.Element {
  const [day, setDay] = useState(dayIn(timeZone.value));
  const [figures, setFigures] = useState<Figures>({});
  const [notes, setNotes] = useState("");
  const [tried, setTried] = useState(false);
  const isBlank = Object.values(figures).every((value) => value === null);

  const save = useAction(async () => {
    setTried(true);
    if (isBlank) return;
    const saved = await call(
      api.POST("/api/v1/water-sources/{source_id}/analyses", {
        params: { path: { source_id: sourceId } },
        body: { ...figures, sampled_on: day, notes: notes.trim() || null },
      }),
    );
    toast(t("saved"));
    onDone(saved.id);
  });

  return (
    <Form onSubmit={save.run}>
      <p class="muted">{t("blank")}</p>
      <div class="fields">
        <TextField label={t("sampledOn")} type="date" required value={day} onChange={setDay} />
        {FIGURES.map((figure) => (
          <NumberField
            key={figure.name}
            label={t(figure.name)}
            hint={"hint" in figure && t(figure.hint)}
            min={0}
            max={figure.max}
            value={figures[figure.name]}
            onChange={(value) => setFigures((before) => ({ ...before, [figure.name]: value }))}
          />
        ))}
      </div>
      <TextArea label={t("notes")} rows={2} maxLength={10_000} value={notes} onChange={setNotes} />
      <ErrorNotice error={tried && isBlank ? t("needsFigure") : save.error} />
      <Button type="submit" variant="primary" busy={save.busy}>
        {t("save")}
      </Button>
    </Form>
  );
}
