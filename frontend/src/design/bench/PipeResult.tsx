import type { ComponentChildren, JSX } from "preact";
import { defineText, type Note, noteText } from "../../i18n";
import { Card, NoteList } from "../../ui";

const t = defineText("design/common");

interface PipeResultProps {
  test: { finding: Note; warnings: readonly Note[] };
  actions?: ComponentChildren;
  children: ComponentChildren;
}

/** The frame of a pipe test's result, led by its finding. */
export function PipeResult({ test, actions, children }: PipeResultProps): JSX.Element {
  return (
    <Card title={t("result")} tone="info" actions={actions}>
      <p class="lead">{noteText(test.finding)}</p>
      <NoteList notes={test.warnings} />
      {children}
    </Card>
  );
}
