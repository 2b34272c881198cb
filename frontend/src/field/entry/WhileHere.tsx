/** The doubts that the evaluator can still settle before leaving the block. */

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { defineText } from "../../i18n";
import { Button, Card, NumberField } from "../../ui";
import { startCounting } from "../measure/Tally";
import type { Editor } from "../store/editor";
import type { Judgement } from "../store/judgement";
import { setContent } from "./Extras";
import { InletField } from "./InletField";
import { lateralPhrase } from "./PointGrid";
import { longerCatch_s, withCatchesRedone } from "./points";

const t = defineText("field/entry");

export function WhileHere(props: { editor: Editor; judgement: Judgement }): JSX.Element | null {
  const { editor, judgement } = props;
  const draft = editor.draft.value;
  const { content, points } = draft;
  const { doubts, causes, urgency } = judgement.verdict;
  const gauged = content.inlet_pressure_kpa != null || points.some((p) => p.reading.pressure_kpa);
  // Decided once, so that a field does not vanish at the first digit typed into it.
  const [asks] = useState({
    pressure: !gauged && (urgency === "act" || urgency === "watch"),
    temperature: content.water_temperature_c == null && doubts.includes("water_temperature"),
  });
  const seconds = longerCatch_s(draft);
  const plugs = doubts.includes("few_emitters") || causes.includes("scattered_plugs");
  const toStep = (step: typeof draft.step) => editor.update((current) => ({ ...current, step }));
  const tasks = [
    ...judgement.weak_laterals.map((lateral) => (
      <p key={lateral}>{t("nowWalk", { place: lateralPhrase(lateral) })}</p>
    )),
    asks.pressure && <InletField key="pressure" editor={editor} hint={t("nowPressure")} />,
    asks.temperature && (
      <NumberField
        key="temperature"
        label={t("temperature")}
        unit="c"
        min={0}
        max={60}
        value={content.water_temperature_c}
        onChange={(water_temperature_c) => setContent(editor, { water_temperature_c })}
      />
    ),
    doubts.includes("small_catch") && seconds && (
      <Button key="longer" icon="clock" onClick={() => editor.update(withCatchesRedone)}>
        {t("nowLonger", { seconds })}
      </Button>
    ),
    doubts.includes("unit_slip") && (
      <Button key="units" icon="settings" onClick={() => toStep("setup")}>
        {t("nowUnits")}
      </Button>
    ),
    plugs && !content.inspected_count && (
      <Button key="count" icon="eye" onClick={() => startCounting(editor)}>
        {t("nowCount")}
      </Button>
    ),
  ].filter(Boolean);
  return tasks.length ? (
    <Card class="while-here" title={t("whileHere")} tone="info">
      {tasks}
    </Card>
  ) : null;
}
