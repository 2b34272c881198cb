import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { api, call, useAction } from "../api";
import { defineText, timeZone } from "../i18n";
import { dayIn } from "../i18n/days";
import { Button, ErrorNotice, Form, NumberField, TextArea, TextField, toast } from "../ui";
import { type FigureName, figureLabel, GROUPS, MOST_MG_L } from "./figures";

const t = defineText("water");

type Figures = Partial<Record<FigureName, number | null>>;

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
      </div>
      {GROUPS.map((group) => (
        <fieldset key={group.title}>
          <legend>{t(group.title)}</legend>
          <div class="fields">
            {group.figures.map(({ name, max = MOST_MG_L, hint, factor = null }) => (
              <NumberField
                key={name}
                label={figureLabel(name)}
                hint={hint && t(hint, { factor })}
                min={0}
                max={max}
                value={figures[name]}
                onChange={(value) => setFigures((before) => ({ ...before, [name]: value }))}
              />
            ))}
          </div>
        </fieldset>
      ))}
      <TextArea label={t("notes")} rows={2} maxLength={10_000} value={notes} onChange={setNotes} />
      <ErrorNotice error={tried && isBlank ? t("needsFigure") : save.error} />
      <Button type="submit" variant="primary" busy={save.busy}>
        {t("save")}
      </Button>
    </Form>
  );
}
