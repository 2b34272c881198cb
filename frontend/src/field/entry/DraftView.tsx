/** The frame of a draft's three steps, which always says whether the work is on the disk. */

import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useState } from "preact/hooks";
import { defineText } from "../../i18n";
import { href, navigate } from "../../shell";
import { Button, classes, Icon, LinkButton, Notice } from "../../ui";
import { MeasureStep } from "../measure/MeasureStep";
import { Tally } from "../measure/Tally";
import { Alarms } from "../measure/Timers";
import { ignoreBounce } from "../measure/taps";
import { storageText } from "../parts/Failure";
import { SaveFileButton } from "../parts/SaveFileButton";
import type { Editor } from "../store/editor";
import { currentBlock } from "../store/records";
import { drafts, markDraftOpen } from "../store/state";
import { LeftDraft } from "./LeftDraft";
import { ReviewStep } from "./ReviewStep";
import { SetupStep } from "./SetupStep";

const t = defineText("field/entry");

const STEPS = { setup: SetupStep, measure: MeasureStep, review: ReviewStep };

function SaveState({ editor }: { editor: Editor }): JSX.Element | null {
  if (editor.failure.value)
    return (
      <span class="save-state failed">
        <Icon name="alert" />
        {t("notSaved")}
      </span>
    );
  if (editor.saving.value) return <span class="save-state">{t("saving")}</span>;
  const stored = drafts.value.some(({ id }) => id === editor.draft.value.id);
  return stored ? (
    <span class="save-state">
      <Icon name="check" />
      {t("saved")}
    </span>
  ) : null;
}

export function DraftView({ editor }: { editor: Editor }): JSX.Element {
  const draft = editor.draft.value;
  const { name } = currentBlock(draft.block);
  const failure = editor.failure.value;
  const [openedAs] = useState(draft.id);
  const Step = editor.left.value ? LeftDraft : draft.counting ? Tally : STEPS[draft.step];

  useLayoutEffect(() => {
    void markDraftOpen(draft.id);
    // The address follows a draft that was split off, so that a reload finds this tab's version.
    if (draft.id !== openedAs) navigate(`/field/draft/${draft.id}`, { replace: true });
    return () => void markDraftOpen(null);
  }, [draft.id]);
  useEffect(() => {
    document.title = `${name} · Dripwatch`;
  }, [name]);
  useLayoutEffect(() => void scrollTo(0, 0), [Step]);
  useEffect(() => {
    const look = () => editor.noticeIfLeft();
    document.addEventListener("visibilitychange", look);
    return () => document.removeEventListener("visibilitychange", look);
  }, [editor]);

  return (
    <div
      class={classes("draft", Step === MeasureStep && "draft-measure")}
      onClickCapture={ignoreBounce}
    >
      <div class="draft-head">
        <LinkButton variant="quiet" icon="back" aria-label={t("leave")} href={href("/field")} />
        <h1>{name}</h1>
        <SaveState editor={editor} />
        {Step !== SetupStep && Step !== LeftDraft && (
          <Button
            icon="undo"
            aria-label={t("undo")}
            title={t("undo")}
            disabled={!editor.past.value.length}
            onMouseDown={(event) => event.preventDefault()}
            onClick={() => editor.undo()}
          />
        )}
      </div>
      {failure && (
        <Notice tone="bad" role="alert">
          <p>{storageText(failure)}</p>
          <SaveFileButton farmId={draft.farmId} />
        </Notice>
      )}
      {draft.forked && (
        <Notice tone="warn" role="status">
          {t("forked")}
        </Notice>
      )}
      <Step editor={editor} />
      <Alarms draft={draft} />
    </div>
  );
}
