/** What an evaluation may hold besides its catches. */

import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { useAction } from "../../api";
import { CareNotes } from "../../care/phone/CareNotes";
import { defineText, formatNumber } from "../../i18n";
import { Button, TextArea } from "../../ui";
import { Failure } from "../parts/Failure";
import { Thumbnail } from "../parts/Thumbnail";
import type { Editor } from "../store/editor";
import type { Draft } from "../store/types";
import { shrunk } from "./photos";

const t = defineText("field/entry");

/** A first fix with no mobile network to help it can take most of a minute. */
const FIX_WITHIN_MS = 60_000;

export function setContent(editor: Editor, changes: Partial<Draft["content"]>): void {
  editor.update((draft) => ({ ...draft, content: { ...draft.content, ...changes } }));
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
  function choose(withCamera: boolean): void {
    // Without `capture`, Chrome on Android 14 opens only the gallery.
    if (withCamera) picker.current?.setAttribute("capture", "environment");
    else picker.current?.removeAttribute("capture");
    picker.current?.click();
  }
  return (
    <div class="stack tight">
      <div class="row">
        <Button icon="camera" busy={add.busy} onClick={() => choose(true)}>
          {t("takePhoto")}
        </Button>
        <Button onClick={() => choose(false)}>{t("addPhoto")}</Button>
      </div>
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
  return (
    <>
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
