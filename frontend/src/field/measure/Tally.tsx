/** The walk-by count: a key large enough to press without looking. */

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { defineText } from "../../i18n";
import { Button, Form, NumberField } from "../../ui";
import { setContent } from "../entry/Extras";
import { Failure } from "../parts/Failure";
import type { Editor } from "../store/editor";
import type { Draft } from "../store/types";
import { useWakeLock } from "./alarm";

const t = defineText("field/entry");

const MOST_COUNTED = 1e9;
const MOST_PLUGGED = 100_000;
const STRIDE = 10;
const TAP_BUZZ_MS = 30;

export function walkByProblem({ plugged_count, inspected_count }: Draft["content"]): string | null {
  if (plugged_count == null && inspected_count == null) return null;
  if (plugged_count == null || inspected_count == null) return t("walkByBoth");
  return plugged_count > inspected_count ? t("walkByTooMany") : null;
}

export function startCounting(editor: Editor): void {
  editor.update((draft) => ({ ...draft, counting: true }));
}

export function WalkByFields({ editor }: { editor: Editor }): JSX.Element {
  const { content } = editor.draft.value;
  const counts = { integer: true, min: 0, max: MOST_COUNTED };
  return (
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
  );
}

export function Tally({ editor }: { editor: Editor }): JSX.Element {
  const { content, block } = editor.draft.value;
  const [problem, setProblem] = useState<string | null>(null);
  useWakeLock();
  function add(plugged: number, inspected: number): void {
    const { plugged_count, inspected_count } = editor.draft.peek().content;
    navigator.vibrate?.(TAP_BUZZ_MS);
    setProblem(null);
    setContent(editor, {
      plugged_count: (plugged_count ?? 0) + plugged,
      inspected_count: (inspected_count ?? 0) + inspected || null,
    });
  }
  function done(): void {
    const found = walkByProblem(editor.draft.peek().content);
    setProblem(found);
    if (!found) editor.update((draft) => ({ ...draft, counting: false }));
  }
  const perLateral = block.emitters_per_lateral;
  return (
    <Form class="step" onSubmit={done}>
      <h2>{t("walkBy")}</h2>
      <button type="button" class="tally" data-once onClick={() => add(1, 0)}>
        <strong aria-live="polite">{content.plugged_count ?? 0}</strong> {t("onePlugged")}
      </button>
      <div class="pair">
        <Button size="large" onClick={() => add(0, STRIDE)}>
          {t("lookedAtMore", { count: STRIDE })}
        </Button>
        {perLateral && (
          <Button size="large" data-once onClick={() => add(0, perLateral)}>
            {t("lookedAtLateral", { count: perLateral })}
          </Button>
        )}
      </div>
      <p>{t("tallyHint")}</p>
      <WalkByFields editor={editor} />
      <div class="step-action stack tight">
        <Failure error={problem} />
        <Button type="submit" variant="primary" size="large" wide data-once>
          {t("done")}
        </Button>
      </div>
    </Form>
  );
}
