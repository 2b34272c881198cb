/** The less common things to do at an emitter. */

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { defineText } from "../../i18n";
import { parsePosition, type Reading } from "../../science";
import { Button, Dialog, Form, NumberField, TextField } from "../../ui";
import { placeName } from "../entry/PointGrid";
import {
  amountOf,
  flowOf,
  isMeasured,
  methodOf,
  pointAt,
  readingWith,
  withExtraPoint,
  withPoint,
  withRepeat,
} from "../entry/points";
import { LEAST_AMOUNT, MOST_AMOUNT, MOST_SECONDS } from "../entry/typing";
import type { Editor } from "../store/editor";
import type { Draft } from "../store/types";

const t = defineText("field/entry");

interface EmitterDialogProps {
  editor: Editor;
  onExtras: () => void;
  onClose: () => void;
}

export function EmitterDialog({ editor, onExtras, onClose }: EmitterDialogProps): JSX.Element {
  const draft = editor.draft.value;
  const point = pointAt(draft);
  const method = methodOf(point, draft.setup);
  const [own, setOwn] = useState(readingWith(point, draft.setup, 1));
  const [place, setPlace] = useState({ lateral: "", emitter: "" });
  const [tag, setTag] = useState(point.reading.tag ?? "");
  const [impossible, setImpossible] = useState(false);
  const timed = method === "volume" || method === "mass";
  const filled = method === "fill" && Boolean(amountOf(point, draft.setup));
  const unnamed = (["lateral", "emitter"] as const).filter((axis) => !point.reading[axis]);
  const isUnreadable = (text: string) => text.trim() !== "" && parsePosition(text) === null;

  function leave(change: (draft: Draft) => Draft): void {
    editor.update(change);
    onClose();
  }

  function save(): void {
    if (unnamed.some((axis) => isUnreadable(place[axis]))) return;
    const reading: Reading = {
      ...point.reading,
      ...Object.fromEntries(unnamed.map((axis) => [axis, parsePosition(place[axis])])),
      ...(timed && !point.redo && { duration_s: own.duration_s, tare_g: own.tare_g }),
      tag: tag.trim() || null,
      ...(filled && { volume_ml: own.volume_ml }),
    };
    if (isMeasured(point) && flowOf(reading) === null) setImpossible(true);
    else leave((current) => withPoint(current, (before) => ({ ...before, reading })));
  }

  return (
    <Dialog title={placeName(point.reading, draft.cursor)} onClose={onClose}>
      <div class="pair">
        {point.reading.emitter && (
          <Button size="large" onClick={() => leave(withRepeat)}>
            {t("addRepeat")}
          </Button>
        )}
        <Button size="large" onClick={onExtras}>
          {t("extras")}
        </Button>
        <Button size="large" onClick={() => leave(withExtraPoint)}>
          {t("addEmitter")}
        </Button>
        <Button size="large" onClick={() => leave((current) => ({ ...current, step: "setup" }))}>
          {t("setup")}
        </Button>
      </div>
      <Form onSubmit={save}>
        <TextField
          label={t("tag")}
          hint={t("tagHint")}
          maxLength={200}
          value={tag}
          onChange={setTag}
        />
        {(timed || filled || unnamed.length > 0) && <h3>{t("thisCatchOnly")}</h3>}
        {timed && (
          <NumberField
            label={t("duration")}
            unit="s"
            required
            min={0.1}
            max={MOST_SECONDS}
            value={own.duration_s}
            onChange={(duration_s) => setOwn({ ...own, duration_s })}
          />
        )}
        {method === "mass" && (
          <NumberField
            label={t("tare")}
            suffix="g"
            min={0}
            max={MOST_AMOUNT}
            value={own.tare_g}
            onChange={(tare_g) => setOwn({ ...own, tare_g })}
          />
        )}
        {filled && (
          <NumberField
            label={t("fillVolume")}
            unit="ml"
            required
            min={LEAST_AMOUNT}
            max={MOST_AMOUNT}
            value={own.volume_ml}
            onChange={(volume_ml) => setOwn({ ...own, volume_ml })}
          />
        )}
        {unnamed.map((axis) => (
          <TextField
            key={axis}
            label={t(axis)}
            hint={t("positionHint")}
            error={isUnreadable(place[axis]) ? t("positionUnreadable") : null}
            value={place[axis]}
            onChange={(text) => setPlace({ ...place, [axis]: text })}
          />
        ))}
        {impossible && (
          <p class="field-error" role="alert">
            {t("absurd")}
          </p>
        )}
        <Button type="submit" variant="primary" size="large" wide>
          {t("done")}
        </Button>
      </Form>
    </Dialog>
  );
}
