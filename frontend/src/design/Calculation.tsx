import type { ComponentChildren, JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { ApiError, useAction } from "../api";
import { type Note, noteText } from "../i18n";
import { Button, Card, ErrorNotice, Form, Notice } from "../ui";

interface CalculationProps<Result> {
  /** Everything the answer depends on. It is shown only while these stay as they were. */
  inputs: unknown;
  calculate: () => Promise<Result>;
  action: string;
  /** The form's fields. */
  children: ComponentChildren;
  result: (result: Result) => ComponentChildren;
}

/** A form, and under it the answer for exactly what the form holds. */
export function Calculation<Result>(props: CalculationProps<Result>): JSX.Element {
  const key = JSON.stringify(props.inputs);
  const [askedFor, setAskedFor] = useState("");
  const [answer, setAnswer] = useState<{ key: string; result: Result } | null>(null);
  const heading = useRef<HTMLDivElement | null>(null);
  const request = useAction(async () => {
    setAskedFor(key);
    setAnswer(null);
    setAnswer({ key, result: await props.calculate() });
  });
  // The form is long on a phone, so the answer would otherwise arrive out of sight.
  useEffect(() => {
    heading.current?.focus({ preventScroll: true });
    heading.current?.scrollIntoView({ block: "start" });
  }, [answer]);

  return (
    <>
      <Card>
        <Form onSubmit={request.run}>
          {props.children}
          {askedFor === key && <Refusal error={request.error} />}
          <div class="row">
            <Button type="submit" variant="primary" busy={request.busy}>
              {props.action}
            </Button>
          </div>
        </Form>
      </Card>
      {answer?.key === key && (
        <div ref={heading} class="stack design-answer" tabIndex={-1}>
          {props.result(answer.result)}
        </div>
      )}
    </>
  );
}

/** A refusal that came with notes is worded from them, in the reader's language. */
function Refusal({ error }: { error: Error | null }): JSX.Element {
  const notes = error instanceof ApiError ? (error.problem.notes as Note[] | undefined) : undefined;
  if (!notes) return <ErrorNotice error={error} />;
  return (
    <Notice tone="bad" role="alert">
      {notes.slice(0, 10).map((note, index) => (
        <p key={index}>{noteText(note)}</p>
      ))}
    </Notice>
  );
}
