/** The answer, while the evaluator is still in the block and can measure again. */

import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { useAction } from "../../api";
import { defineText, formatDateTime } from "../../i18n";
import { navigate } from "../../shell";
import { Button, Card, Confirm, Form, Notice } from "../../ui";
import { askToKeepStorage } from "../installation";
import { startCounting, WalkByFields, walkByProblem } from "../measure/Tally";
import { Failure } from "../parts/Failure";
import { ResultView } from "../parts/ResultView";
import { trueMoment } from "../store/clock";
import type { Editor } from "../store/editor";
import { doubtAboutInlet } from "./doubts";
import { finishedItems, isShared } from "./drafts";
import { Extras } from "./Extras";
import { InletQuestion } from "./InletField";
import { PointGrid } from "./PointGrid";
import { draftContent, goTo, isCorrection, isDone, isMeasured, isOpenEnded } from "./points";
import { WhileHere } from "./WhileHere";

const t = defineText("field/entry");

function jumpTo(card: string): void {
  document.querySelector(card)?.scrollIntoView();
  document.querySelector<HTMLElement>(`${card} button`)?.focus({ preventScroll: true });
}

export function ReviewStep({ editor }: { editor: Editor }): JSX.Element {
  const draft = editor.draft.value;
  const [discarding, setDiscarding] = useState(false);
  const [problem, setProblem] = useState<string | null>(null);
  const action = useRef<HTMLDivElement | null>(null);
  useLayoutEffect(
    () =>
      action.current?.querySelector<HTMLElement>("[type=submit]")?.focus({ preventScroll: true }),
    [],
  );

  const finish = useAction(async () => {
    const refusal = draft.points.some(isMeasured)
      ? (walkByProblem(draft.content) ?? (doubtAboutInlet(draft) && t("inletUnsettled")))
      : t("nothingMeasured");
    setProblem(refusal);
    editor.noticeIfLeft();
    if (refusal || editor.left.peek()) return;
    await editor.close(finishedItems);
    askToKeepStorage();
    navigate(`/field/records/${draft.evaluationId}`, { replace: true });
  });
  const discard = async () => {
    await editor.discard();
    navigate("/field", { replace: true });
  };
  const pick = (index: number) => editor.update((current) => goTo(current, index));
  const firstOpen = draft.points.findIndex((point) => !isDone(point));
  const left = draft.points.filter((point) => !isDone(point)).length;
  const correcting = isCorrection(draft);
  const readings = (
    <Card class="review-readings" title={t("readings")} subtitle={t("tapToChange")}>
      <PointGrid draft={draft} onPick={pick} />
      <Button
        icon="settings"
        onClick={() => editor.update((current) => ({ ...current, step: "setup" }))}
      >
        {t("setup")}
      </Button>
    </Card>
  );

  return (
    <>
      <Form class="step" onSubmit={finish.run}>
        <p class="muted small">
          {[
            formatDateTime(trueMoment(draft.content.measured_at, draft.clock)),
            draft.content.measured_by,
          ]
            .filter(Boolean)
            .join(" · ")}
        </p>
        {left > 0 && (
          <Notice tone={isOpenEnded(draft) ? "info" : "warn"}>
            {!isOpenEnded(draft) && <p>{t("left", { count: left })}</p>}
            <Button onClick={() => pick(firstOpen)}>{t("goOn")}</Button>
          </Notice>
        )}
        {correcting && readings}
        <ResultView
          actions={
            <div class="pair">
              <Button icon="eye" onClick={() => startCounting(editor)}>
                {t("walkBy")}
              </Button>
              <Button onClick={() => jumpTo(".review-readings")}>{t("changeReading")}</Button>
              <Button onClick={() => jumpTo(".review-extras")}>{t("extras")}</Button>
            </div>
          }
          work={{ ...draft, content: draftContent(draft), shared: isShared(draft) }}
        >
          {(judgement) => !correcting && <WhileHere editor={editor} judgement={judgement} />}
        </ResultView>
        {!correcting && readings}
        <Card title={t("walkBy")} subtitle={t("walkByHint")}>
          <WalkByFields editor={editor} />
        </Card>
        <Card class="review-extras" title={t("extras")}>
          <Extras editor={editor} />
        </Card>
        <Button variant="danger" icon="trash" onClick={() => setDiscarding(true)}>
          {t(correcting ? "discardCorrection" : "discard")}
        </Button>
        <div class="step-action stack tight" ref={action}>
          <InletQuestion editor={editor} onAnswer={() => setProblem(null)} />
          <Failure error={problem ?? finish.error} />
          <div class="last-buttons">
            <Button class="to-while-here" icon="alert" onClick={() => jumpTo(".while-here")}>
              {t("whileHere")}
            </Button>
            <Button type="submit" variant="primary" size="large" wide busy={finish.busy}>
              {t(correcting ? "saveCorrection" : "finish")}
            </Button>
          </div>
        </div>
      </Form>
      {discarding && (
        <Confirm
          title={t(correcting ? "discardCorrection" : "discard")}
          action={t("discardAction")}
          danger
          onConfirm={discard}
          onClose={() => setDiscarding(false)}
        >
          <p>
            {correcting
              ? t("discardCorrectionHint")
              : t("discardHint", { count: draft.points.filter(isMeasured).length })}
          </p>
        </Confirm>
      )}
    </>
  );
}
