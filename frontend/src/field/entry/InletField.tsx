import type { JSX } from "preact";
import { defineText } from "../../i18n";
import { Button, Notice, NumberField } from "../../ui";
import type { Editor } from "../store/editor";
import { doubtAboutInlet } from "./doubts";
import { setContent } from "./Extras";
import { MOST_KPA } from "./typing";

const t = defineText("field/entry");

export function InletField({ editor, hint }: { editor: Editor; hint: string }): JSX.Element {
  return (
    <NumberField
      label={t("inletPressure")}
      hint={hint}
      unit="kpa"
      min={0}
      max={MOST_KPA}
      value={editor.draft.value.content.inlet_pressure_kpa}
      onChange={(inlet_pressure_kpa) => setContent(editor, { inlet_pressure_kpa })}
    />
  );
}

/** Asks about an inlet pressure that seems to be in another unit, until it is mended or kept. */
export function InletQuestion(props: {
  editor: Editor;
  onAnswer?: () => void;
}): JSX.Element | null {
  const { editor, onAnswer } = props;
  const doubt = doubtAboutInlet(editor.draft.value);
  if (!doubt) return null;
  const settle = (inlet_pressure_kpa: number) => {
    const content = { ...editor.draft.peek().content, inlet_pressure_kpa };
    editor.update((draft) => ({ ...draft, content, keptInlet_kpa: inlet_pressure_kpa }));
    onAnswer?.();
  };
  const { typed_kpa, meant_kpa, usual_kpa } = doubt;
  return (
    <Notice tone="warn" role="alert">
      <p>{t(usual_kpa ? "doubt_pressure" : "doubt_pressureAlone", doubt)}</p>
      <div class="row">
        {meant_kpa && (
          <Button variant="primary" onClick={() => settle(meant_kpa)}>
            {t("usePressure", doubt)}
          </Button>
        )}
        <Button onClick={() => settle(typed_kpa)}>{t("keepPressure", doubt)}</Button>
      </div>
    </Notice>
  );
}
