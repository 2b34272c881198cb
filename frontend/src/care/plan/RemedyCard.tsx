/** One remedy of a plan, as the office and the phone both show it. */

import "../care.css";

import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import { message, type Note, noteText } from "../../i18n";
import { Badge, Notice, type Tone } from "../../ui";
import { type Remedy, taskName } from "../terms";

const TONES: Record<Remedy["advice"], Tone> = {
  advised: "info",
  possible: "warn",
  not_indicated: "neutral",
};

interface ListProps {
  heading: "questions" | "cautions" | "safety";
  tone: Tone;
  notes: readonly Note[];
}

function Listed({ heading, tone, notes }: ListProps): JSX.Element | null {
  if (notes.length === 0) return null;
  return (
    <Notice tone={tone} title={message(`care.heading_${heading}`)}>
      <ul>
        {notes.map((note) => (
          <li key={note.code}>{noteText(note)}</li>
        ))}
      </ul>
    </Notice>
  );
}

interface Props {
  remedy: Remedy;
  /** Opens it even if it is not advised. */
  wanted?: boolean | undefined;
  /** The form for its choices. */
  choices?: ComponentChildren;
  /** The choices on the screen are no longer those that the steps were worked out from. */
  outdated?: boolean | undefined;
  /** Buttons, under the steps. */
  children?: ComponentChildren;
}

export function RemedyCard({ remedy, wanted, choices, outdated, children }: Props): JSX.Element {
  const { kind, advice, reasons, questions, steps, cautions, safety } = remedy;
  const measures = remedy.dose?.measures.map(({ code }) => code) ?? [];
  const [open, setOpen] = useState(advice === "advised" || Boolean(wanted));
  return (
    <section class="card remedy" aria-label={taskName(kind)}>
      <details open={open} onToggle={(event) => setOpen(event.currentTarget.open)}>
        <summary>
          <h2>{taskName(kind)}</h2>
          <Badge tone={TONES[advice]} icon={advice === "advised" ? "wrench" : undefined}>
            {message(`care.advice_${advice}`)}
          </Badge>
        </summary>
        <div class="stack">
          {reasons.length > 0 && <p class="muted">{reasons.map(noteText).join(" ")}</p>}
          <Listed heading="cautions" tone="warn" notes={cautions} />
          {choices}
          <div class="stack" aria-live="polite">
            {!outdated && (
              <Listed heading="questions" tone="info" notes={questions.map(({ note }) => note)} />
            )}
            <Listed heading="safety" tone="bad" notes={safety} />
            {!outdated && steps.length > 0 && (
              <ol class="remedy-steps">
                {steps.map((step) => (
                  <li key={step.code} class={measures.includes(step.code) ? "dose" : undefined}>
                    {noteText(step)}
                  </li>
                ))}
              </ol>
            )}
          </div>
          {!outdated && <div class="row">{children}</div>}
        </div>
      </details>
    </section>
  );
}
