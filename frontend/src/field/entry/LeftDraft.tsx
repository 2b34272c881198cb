/** A draft that was left for hours would give today's readings its own date, so it asks first. */

import type { JSX } from "preact";
import { defineText, formatDateTime } from "../../i18n";
import { navigate, session } from "../../shell";
import { Button, Card } from "../../ui";
import { trueMoment, wrongClock } from "../store/clock";
import { type Editor, startDraft } from "../store/editor";
import { currentBlock, lastVisits } from "../store/records";
import type { Draft } from "../store/types";
import { newDraft } from "./drafts";
import { isMeasured } from "./points";

const t = defineText("field/entry");

export function LeftDraft({ editor }: { editor: Editor }): JSX.Element {
  const { block, farmId, content, clock, points } = editor.draft.value;
  const when = formatDateTime(trueMoment(content.measured_at, clock));
  const count = points.filter(isMeasured).length;
  async function startToday(): Promise<void> {
    const basics = {
      farmId,
      block: currentBlock(block),
      previous: lastVisits.peek().get(block.id) ?? null,
    };
    const fresh = startDraft(newDraft(basics, session.peek()?.userName, new Date()));
    fresh.update((draft) => ({ ...draft }));
    await fresh.save();
    navigate(`/field/draft/${fresh.draft.peek().id}`, { replace: true });
  }
  const redated = (draft: Draft): Draft => ({
    ...draft,
    clock: wrongClock(),
    content: { ...draft.content, measured_at: new Date().toISOString() },
  });
  return (
    <Card tone="warn" title={t("leftTitle", { when })}>
      <p>{t("leftHint", { count })}</p>
      <Button variant="primary" size="large" wide onClick={startToday}>
        {t("startToday")}
      </Button>
      <Button size="large" wide onClick={() => editor.resume()}>
        {t("goOnWithOld")}
      </Button>
      <Button size="large" wide onClick={() => editor.resume(redated)}>
        {t("redate")}
      </Button>
    </Card>
  );
}
