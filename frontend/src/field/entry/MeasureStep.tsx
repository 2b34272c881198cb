/** One emitter at a time: where to go, the number, and the keys under the thumb. */

import type { JSX } from "preact";
import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import { defineText, formatQuantity } from "../../i18n";
import { numberAlong } from "../../science";
import { Button, Dialog, Form } from "../../ui";
import type { Editor } from "../store/editor";
import type { Draft, Point } from "../store/types";
import { useWakeLock } from "./alarm";
import { type Doubt, doubtAbout } from "./doubts";
import { EmitterDialog } from "./EmitterDialog";
import { Extras } from "./Extras";
import { Keypad } from "./Keypad";
import { catchText, PointGrid, placeName, positionPhrase, SmallMap } from "./PointGrid";
import {
  advanced,
  cleared,
  flowOf,
  goTo,
  isDone,
  isOpenEnded,
  isPlaced,
  methodOf,
  pointAt,
  readingWith,
  withPoint,
} from "./points";
import { Timers } from "./Timers";
import { accepted, shownText, typedUnit, withText } from "./typing";

const t = defineText("field/entry");

const LONGEST_TEXT = 10;

/** A click on a key or a tool leaves the caret in the box, so that a keyboard can go on typing. */
function keepFocus(event: MouseEvent): void {
  const target = event.target as Element;
  if (target.closest("button") && !target.closest("dialog")) event.preventDefault();
}

function Directions({ draft }: { draft: Draft }): JSX.Element {
  const { reading } = pointAt(draft);
  const { lateral_count, emitters_per_lateral, lateral_length_m, emitter_spacing_m } = draft.block;
  const fromLength =
    lateral_length_m && emitter_spacing_m && Math.round(lateral_length_m / emitter_spacing_m);
  const line = (axis: "lateral" | "emitter", count: number | null | undefined) => {
    const position = reading[axis];
    if (!position) return null;
    const number = count && !/^\d+$/.test(position) ? numberAlong(position, count) : null;
    return (
      <p>
        <strong>{positionPhrase(position, axis)}</strong>{" "}
        {number !== null && <span>{t("aboutNumber", { number, count })}</span>}
      </p>
    );
  };
  return (
    <div class="directions" aria-live="polite" aria-atomic="true">
      {line("lateral", lateral_count)}
      {line("emitter", emitters_per_lateral ?? fromLength)}
      {reading.repeat != null && <p>{t("repeatNumber", { number: reading.repeat })}</p>}
      {!isPlaced(reading) && (
        <p>
          <strong>{placeName(reading, draft.cursor)}</strong> <span>{t("anyEmitter")}</span>
        </p>
      )}
    </div>
  );
}

function fieldLabel(draft: Draft): string {
  if (draft.field === "pressure") return t("pressure");
  const point = pointAt(draft);
  const { duration_s, volume_ml } = readingWith(point, draft.setup, 1);
  return t(`label_${methodOf(point, draft.setup)}`, {
    seconds: duration_s,
    millilitres: volume_ml,
  });
}

/** The flow that the typed number makes or, before any, the last catch: a slip shows at once. */
function echo(draft: Draft): string {
  const settled = accepted(draft);
  if (typeof settled === "string") return "";
  const flow = flowOf(pointAt(settled).reading, draft.content.water_temperature_c);
  if (flow !== null) return formatQuantity(flow, "l_h");
  if (pointAt(draft).skipped) return t("notMeasured");
  const before = draft.cursor - 1;
  return before >= 0 && isDone(pointAt(draft, before))
    ? t("before", { value: catchText(draft, before) })
    : "";
}

interface QuestionProps {
  doubt: Doubt;
  onAgain: () => void;
  onKeep: () => void;
}

function Question({ doubt, onAgain, onKeep }: QuestionProps): JSX.Element {
  const box = useRef<HTMLDivElement | null>(null);
  // The focus goes to no button, so that someone typing from paper cannot answer by accident.
  useLayoutEffect(() => box.current?.focus(), []);
  return (
    <div class="question stack tight" role="alert" tabIndex={-1} ref={box}>
      <h2>{t("measureAgainTitle")}</h2>
      <p>{t(`doubt_${doubt.against}`, { ...doubt })}</p>
      <div class="pair">
        <Button size="large" onClick={onKeep}>
          {t("keep")}
        </Button>
        <Button size="large" variant="primary" onClick={onAgain}>
          {t("measureAgain")}
        </Button>
      </div>
    </div>
  );
}

export function MeasureStep({ editor }: { editor: Editor }): JSX.Element {
  const draft = editor.draft.value;
  const [problem, setProblem] = useState("");
  const [doubt, setDoubt] = useState<Doubt | null>(null);
  const [panel, setPanel] = useState<"map" | "emitter" | "extras" | null>(null);
  const input = useRef<HTMLInputElement | null>(null);
  const id = useId();
  useWakeLock();

  useLayoutEffect(() => {
    if (doubt || panel) return;
    input.current?.focus({ preventScroll: true });
    if (!editor.draft.peek().typed) input.current?.select();
  }, [draft.cursor, draft.field, doubt, panel]);

  function update(change: (draft: Draft) => Draft): void {
    setProblem("");
    setDoubt(null);
    editor.update(change);
  }

  /** Nothing leaves an emitter without what was typed there being taken, or refused aloud. */
  function move(change: (draft: Draft) => Draft): boolean {
    const settled = accepted(editor.draft.peek());
    if (typeof settled === "string") setProblem(settled);
    else update(() => change(settled));
    return typeof settled !== "string";
  }

  function onward(current: Draft): Draft {
    const wantsPressure = current.setup.pressures && pointAt(current).reading.pressure_kpa == null;
    return wantsPressure ? { ...current, field: "pressure" } : advanced(current);
  }

  function next(): void {
    if (!move((settled) => settled)) return;
    const current = editor.draft.peek();
    const done = isDone(pointAt(current));
    if (current.field === "pressure") {
      update(() => (done ? advanced(current) : { ...current, field: "amount" }));
    } else if (!done) {
      setProblem(t("blank"));
    } else {
      const found = doubtAbout(current);
      if (found) setDoubt(found);
      else update(onward);
    }
  }

  function mark(change: (point: Point) => Point, then: (draft: Draft) => Draft): void {
    update((current) => then(withPoint({ ...current, typed: null }, change)));
  }

  const type = (edit: (draft: Draft) => string) =>
    update((current) => withText(current, edit(current).slice(0, LONGEST_TEXT)));
  const show = (wanted: typeof panel) => move((settled) => settled) && setPanel(wanted);
  const pick = (index: number) => {
    setPanel(null);
    move((settled) => goTo(settled, index));
    input.current?.focus();
  };
  const done = draft.points.filter(isDone).length;
  const progress = isOpenEnded(draft)
    ? String(done)
    : t("progress", { done, total: draft.points.length });
  const pressure = draft.field === "pressure";

  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: this only keeps the focus where it is
    <div class="measure" onMouseDown={keepFocus}>
      <div class="measure-pane">
        <div class="where">
          <Directions draft={draft} />
          <button type="button" class="map-button" onClick={() => show("map")}>
            <SmallMap draft={draft} />
            <span class="visually-hidden">{t("readings")}: </span>
            {progress}
          </button>
        </div>
        {methodOf(pointAt(draft), draft.setup) !== "flow" && (
          <Timers draft={draft} update={(change) => editor.update(change)} move={move} />
        )}
        <div class="tools">
          <Button
            icon="back"
            aria-label={t("previous")}
            disabled={draft.cursor === 0}
            onClick={() => pick(draft.cursor - 1)}
          />
          <Button
            aria-pressed={pressure}
            onClick={() =>
              move((settled) => ({ ...settled, field: pressure ? "amount" : "pressure" }))
            }
          >
            {t("pressure")}
          </Button>
          <Button onClick={() => show("emitter")}>{t("more")}</Button>
          <Button onClick={() => move((settled) => ({ ...settled, step: "review" }))}>
            {t("result")}
          </Button>
        </div>
        <Form class="catch" onSubmit={next}>
          <div class="catch-box">
            <label for={id}>
              {fieldLabel(draft)} <span class="nowrap">({typedUnit(draft).symbol})</span>
            </label>
            {/* Text, because Chromium reads "12,5" in a number input as 125. */}
            <input
              id={id}
              ref={input}
              type="text"
              inputMode="none"
              autocomplete="off"
              maxLength={LONGEST_TEXT}
              aria-invalid={Boolean(problem)}
              aria-describedby={`${id}-echo`}
              value={shownText(draft)}
              onInput={({ currentTarget: { value } }) => type(() => value)}
            />
          </div>
          <p id={`${id}-echo`} class={problem ? "echo refused" : "echo"}>
            {problem ? <span role="alert">{problem}</span> : echo(draft)}
          </p>
          {doubt ? (
            <Question
              doubt={doubt}
              onKeep={() => mark((point) => ({ ...point, kept_l_h: doubt.flow_l_h }), onward)}
              onAgain={() => mark(cleared, (current) => current)}
            />
          ) : (
            <Keypad
              pressure={pressure}
              onCharacter={(character) =>
                type((current) => (current.typed?.text ?? "") + character)
              }
              onErase={() => type((current) => shownText(current).slice(0, -1))}
              onDry={() =>
                mark((point) => ({ reading: readingWith(point, draft.setup, 0) }), onward)
              }
              onSkip={() => mark((point) => ({ ...cleared(point), skipped: true }), advanced)}
            />
          )}
        </Form>
      </div>
      <div class="measure-grid stack tight">
        <h2>{t("readings")}</h2>
        <PointGrid draft={draft} onPick={pick} />
        <p class="muted">{t("keyboardHint")}</p>
      </div>
      {panel === "map" && (
        <Dialog title={t("readings")} onClose={() => setPanel(null)}>
          <PointGrid draft={draft} onPick={pick} />
        </Dialog>
      )}
      {panel === "emitter" && (
        <EmitterDialog
          editor={editor}
          onExtras={() => setPanel("extras")}
          onClose={() => setPanel(null)}
        />
      )}
      {panel === "extras" && (
        <Dialog title={t("extras")} onClose={() => setPanel(null)}>
          <Form onSubmit={() => setPanel(null)}>
            <Extras editor={editor} />
            <Button type="submit" variant="primary" size="large" wide>
              {t("done")}
            </Button>
          </Form>
        </Dialog>
      )}
    </div>
  );
}
