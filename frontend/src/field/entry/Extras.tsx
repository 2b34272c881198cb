/** What an evaluation may hold besides its catches. */

import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { useAction } from "../../api";
import { CareNotes } from "../../care/phone/CareNotes";
import { defineText, formatNumber } from "../../i18n";
import { Button, NumberField, TextArea } from "../../ui";
import { Failure } from "../parts/Failure";
import { Thumbnail } from "../parts/Thumbnail";
import type { Editor } from "../store/editor";
import type { Draft } from "../store/types";
import { shrunk } from "./photos";

const t = defineText("field/entry");

const MOST_COUNTED = 1e9;
const MOST_PLUGGED = 100_000;
/** A first fix with no mobile network to help it can take most of a minute. */
const FIX_WITHIN_MS = 60_000;

export function setContent(editor: Editor, changes: Partial<Draft["content"]>): void {
  editor.update((draft) => ({ ...draft, content: { ...draft.content, ...changes } }));
}

export function walkByProblem({ plugged_count, inspected_count }: Draft["content"]): string | null {
  if (plugged_count == null && inspected_count == null) return null;
  if (plugged_count == null || inspected_count == null) return t("walkByBoth");
  return plugged_count > inspected_count ? t("walkByTooMany") : null;
}

function Position({ editor }: { editor: Editor }): JSX.Element {
  const { latitude, longitude, accuracy_m } = editor.draft.value.content;
  const locate = useAction(async () => {
    const { coords } = await new Promise<GeolocationPosition>((resolve, reject) =>
      navigator.geolocation.getCurrentPosition(resolve, reject, {
        enableHighAccuracy: true,
        timeout: FIX_WITHIN_MS,
      }),
    );
    setContent(editor, {
      latitude: coords.latitude,
      longitude: coords.longitude,
      accuracy_m: coords.accuracy,
    });
  });
  const forget = () => setContent(editor, { latitude: null, longitude: null, accuracy_m: null });
  return (
    <div class="row">
      <Button icon="pin" busy={locate.busy} onClick={() => locate.run()}>
        {t("locate")}
      </Button>
      {latitude != null && (
        <>
          <span>
            {t("located", {
              latitude: formatNumber(latitude, 5),
              longitude: formatNumber(longitude, 5),
              accuracy_m,
            })}
          </span>
          <Button variant="quiet" icon="trash" aria-label={t("removePosition")} onClick={forget} />
        </>
      )}
      {locate.error && (
        <p class="field-error" role="alert">
          {t("notLocated")}
        </p>
      )}
    </div>
  );
}

function Photos({ editor }: { editor: Editor }): JSX.Element {
  const picker = useRef<HTMLInputElement | null>(null);
  const add = useAction(async (input: HTMLInputElement) => {
    const picture = input.files?.[0];
    input.value = "";
    if (picture) await editor.addPhoto(shrunk(picture));
  });
  return (
    <div class="stack tight">
      <Button icon="camera" busy={add.busy} onClick={() => picker.current?.click()}>
        {t("addPhoto")}
      </Button>
      <input
        ref={picker}
        type="file"
        accept="image/*"
        hidden
        onChange={(event) => add.run(event.currentTarget)}
      />
      <Failure error={add.error} otherwise={t("notAPhoto")} />
      <div class="row">
        {editor.draft.value.photoIds.map((id, index) => (
          <div key={id} class="row">
            <Thumbnail id={id} number={index + 1} />
            <Button
              variant="quiet"
              icon="trash"
              aria-label={t("removePhoto", { number: index + 1 })}
              onClick={() => editor.removePhoto(id)}
            />
          </div>
        ))}
      </div>
    </div>
  );
}

export function Extras({ editor }: { editor: Editor }): JSX.Element {
  const { content } = editor.draft.value;
  const counts = { integer: true, min: 0, max: MOST_COUNTED };
  const problem = walkByProblem(content);
  return (
    <>
      <fieldset>
        <legend>{t("walkBy")}</legend>
        <div class="pair">
          <NumberField
            {...counts}
            label={t("inspected")}
            value={content.inspected_count}
            onChange={(inspected_count) => setContent(editor, { inspected_count })}
          />
          <NumberField
            {...counts}
            max={MOST_PLUGGED}
            label={t("plugged")}
            value={content.plugged_count}
            onChange={(plugged_count) => setContent(editor, { plugged_count })}
          />
        </div>
        <p class={problem ? "field-error" : "field-hint"}>{problem ?? t("walkByHint")}</p>
      </fieldset>
      <CareNotes value={content} onChange={(notes) => setContent(editor, notes)} />
      <TextArea
        label={t("notes")}
        maxLength={10_000}
        value={content.notes ?? ""}
        onChange={(notes) => setContent(editor, { notes: notes || null })}
      />
      <Position editor={editor} />
      <Photos editor={editor} />
    </>
  );
}
