/** The answer, while the evaluator is still in the block and can measure again. */

import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { useAction } from "../../api";
import { defineText } from "../../i18n";
import { navigate } from "../../shell";
import { Button, Card, Confirm, Form, Notice } from "../../ui";
import { askToKeepStorage } from "../installation";
import { Failure } from "../parts/Failure";
import { ResultView } from "../parts/ResultView";
import type { Editor } from "../store/editor";
import { finishedItems } from "./drafts";
import { Extras, walkByProblem } from "./Extras";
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
    () => action.current?.querySelector("button")?.focus({ preventScroll: true }),
    [],
  );

  const finish = useAction(async () => {
    const refusal = draft.points.some(isMeasured)
      ? walkByProblem(draft.content)
      : t("nothingMeasured");
    setProblem(refusal);
    if (refusal) return;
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
        {left > 0 && (
          <Notice tone={isOpenEnded(draft) ? "info" : "warn"}>
            {!isOpenEnded(draft) && <p>{t("left", { count: left })}</p>}
            <Button onClick={() => pick(firstOpen)}>{t("goOn")}</Button>
          </Notice>
        )}
        {correcting && readings}
        <ResultView work={{ ...draft, content: draftContent(draft) }}>
          {(judgement) =>
            !correcting && (
              <>
                <WhileHere editor={editor} judgement={judgement} />
                <div class="pair">
                  <Button onClick={() => jumpTo(".review-readings")}>{t("changeReading")}</Button>
                  <Button onClick={() => jumpTo(".review-extras")}>{t("extras")}</Button>
                </div>
              </>
            )
          }
        </ResultView>
        {!correcting && readings}
        <Card class="review-extras" title={t("extras")}>
          <Extras editor={editor} />
        </Card>
        <Button variant="danger" icon="trash" onClick={() => setDiscarding(true)}>
          {t(correcting ? "discardCorrection" : "discard")}
        </Button>
        <div class="step-action stack tight" ref={action}>
          <Failure error={problem ?? finish.error} />
          <Button type="submit" variant="primary" size="large" wide busy={finish.busy}>
            {t(correcting ? "saveCorrection" : "finish")}
          </Button>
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
