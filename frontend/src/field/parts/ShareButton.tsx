import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { saveBlob } from "../../api";
import { defineText, formatDateTime, noteText, unitOf } from "../../i18n";
import { Button, Dialog, STANDING_LOOK, standingName } from "../../ui";
import { judgementOf } from "../store/judgement";
import { asWhole, type Work } from "../store/parts";
import { currentBlock } from "../store/records";
import { pictureOf } from "./picture";
import { analysisOf } from "./ResultView";
import { shareSheet } from "./share";
import { cellsOf, summaryOf } from "./VerdictView";

const t = defineText("field/result");

function messageOf(work: Work): { text: string; picture: File } | null {
  const { content, block } = work;
  const [analysis, judgement] = [analysisOf(block, content), judgementOf(work)];
  if (!analysis || !judgement) return null;
  const { urgency, finding, next_step } = judgement.verdict;
  const title = `${currentBlock(block).name}: ${standingName(urgency)}`;
  const paragraphs = [
    [formatDateTime(content.measured_at), content.measured_by].filter(Boolean).join(" · "),
    noteText(finding),
    next_step && noteText(next_step),
    summaryOf(judgement),
    noteText(analysis.result.finding),
    judgement.provisional && t("provisional"),
  ].flatMap((paragraph) => paragraph || []);
  const compared = judgement.relative_flow_pct !== null;
  const key = t(compared ? "pictureBaseline" : "pictureMean", { unit: unitOf("l_h").symbol });
  const cells = cellsOf(analysis.emitters, judgement);
  return {
    text: [title, ...paragraphs].join("\n"),
    picture: pictureOf(title, STANDING_LOOK[urgency].tone, [...paragraphs, key], cells),
  };
}

/** The result as text and a picture. Where there is no share sheet, they can be copied and saved. */
export function ShareButton({ work }: { work: Work }): JSX.Element {
  const [unshared, setUnshared] = useState<ReturnType<typeof messageOf>>(null);
  async function share(): Promise<void> {
    const made = messageOf(asWhole(work));
    if (made && !(await shareSheet({ text: made.text, files: [made.picture] }))) setUnshared(made);
  }
  return (
    <>
      <Button icon="upload" onClick={share}>
        {t("share")}
      </Button>
      {unshared && (
        <Dialog title={t("share")} onClose={() => setUnshared(null)}>
          <p class="muted small">{t("shareByHand")}</p>
          <p class="prose shared-text">{unshared.text}</p>
          <Button icon="download" onClick={() => saveBlob(unshared.picture, unshared.picture.name)}>
            {t("savePicture")}
          </Button>
        </Dialog>
      )}
    </>
  );
}
