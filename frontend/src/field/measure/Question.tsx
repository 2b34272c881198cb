import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { defineText } from "../../i18n";
import { Button } from "../../ui";
import type { Doubt } from "../entry/doubts";

const t = defineText("field/entry");

interface QuestionProps {
  doubt: Doubt;
  onMend: () => void;
  onAgain: () => void;
  onKeep: () => void;
}

/** Stands in for the keypad until a doubtful number is mended, measured again or kept. */
export function Question({ doubt, onMend, onAgain, onKeep }: QuestionProps): JSX.Element {
  const box = useRef<HTMLDivElement | null>(null);
  // The focus goes to no button, so that someone typing from paper cannot answer by accident.
  useLayoutEffect(() => box.current?.focus(), []);
  return (
    <div class="question stack tight" role="alert" tabIndex={-1} ref={box}>
      <p>{t(`doubt_${doubt.against}`, { ...doubt })}</p>
      <Button variant="primary" onClick={onMend}>
        {t(doubt.against === "earlier" ? "mendEarlier" : "mendNumber")}
      </Button>
      <div class="pair">
        <Button data-once onClick={onKeep}>
          {t("keep")}
        </Button>
        <Button onClick={onAgain}>{t("measureAgain")}</Button>
      </div>
    </div>
  );
}
