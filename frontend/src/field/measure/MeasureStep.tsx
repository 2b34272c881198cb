/** One emitter at a time: where to go, the number, and the keys under the thumb. */

import type { JSX } from "preact";
import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import { defineText, formatNumber, formatQuantity } from "../../i18n";
import { Button, Dialog, Form } from "../../ui";
import { type Doubt, doubtAbout, doubtAboutPressure, lastTime } from "../entry/doubts";
import { Extras } from "../entry/Extras";
import { catchText, PointGrid, SmallMap } from "../entry/PointGrid";
import {
  advanced,
  amountOf,
  cleared,
  flowOf,
  goTo,
  isDone,
  isMeasured,
  isOpenEnded,
  methodOf,
  pointAt,
  progressOf,
  readingWith,
  withPoint,
} from "../entry/points";
import { accepted, amountUnit, shownText, typedUnit, withText } from "../entry/typing";
import type { Editor } from "../store/editor";
import type { Draft, Point } from "../store/types";
import { useWakeLock } from "./alarm";
import { Directions } from "./Directions";
import { EmitterDialog } from "./EmitterDialog";
import { Keypad } from "./Keypad";
import { Question } from "./Question";
import { startCounting } from "./Tally";
import { Timers } from "./Timers";

const t = defineText("field/entry");

const LONGEST_TEXT = 10;

/** A click on a key or a tool leaves the caret in the box, so that a keyboard can go on typing. */
function keepFocus(event: MouseEvent): void {
  const target = event.target as Element;
  if (target.closest("button") && !target.closest("dialog")) event.preventDefault();
}

function withoutPressure(point: Point): Point {
  return { ...point, reading: { ...point.reading, pressure_kpa: null } };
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
  if (before < 0 || !isMeasured(pointAt(draft, before))) return "";
  const method = methodOf(pointAt(draft, before), draft.setup);
  const value = catchText(draft, before);
  const then = flowOf(lastTime(draft, before) ?? {}, draft.previous?.water_temperature_c);
  const now = flowOf(pointAt(draft, before).reading, draft.content.water_temperature_c);
  const amount = amountUnit(method).toDisplay(amountOf(pointAt(draft, before), draft.setup) ?? 0);
  // Last time's flow as a catch like this one, where the two are in proportion.
  return then && now && (method === "volume" || method === "flow")
    ? t("beforeAgainst", { value, was: formatNumber((amount * then) / now, amount < 10 ? 2 : 0) })
    : t("before", { value });
}

export function MeasureStep({ editor }: { editor: Editor }): JSX.Element {
  const draft = editor.draft.value;
  const [problem, setProblem] = useState("");
  const [doubt, setDoubt] = useState<Doubt | null>(null);
  const [panel, setPanel] = useState<"map" | "emitter" | "extras" | null>(null);
  const input = useRef<HTMLInputElement | null>(null);
  const id = useId();
  const awake = useWakeLock();

  useLayoutEffect(() => {
    if (doubt || panel) return;
    input.current?.focus({ preventScroll: true });
    // With large text the page scrolls, and the directions are at its top.
    scrollTo(0, 0);
    if (!editor.draft.peek().typed) input.current?.select();
  }, [draft.cursor, draft.field, doubt, panel]);

  // An undo may take away the very number that was being asked about.
  useLayoutEffect(() => {
    if (draft.typed) setDoubt(null);
  }, [draft.typed]);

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

  function afterPressure(current: Draft): Draft {
    return isDone(pointAt(current)) ? advanced(current) : { ...current, field: "amount" };
  }

  function leavePressure(then: (draft: Draft) => Draft): void {
    const found = doubtAboutPressure(editor.draft.peek());
    if (found) setDoubt(found);
    else update(then);
  }

  function togglePressure(): void {
    if (!move((settled) => settled)) return;
    if (pressure) leavePressure((current) => ({ ...current, field: "amount" }));
    else update((current) => ({ ...current, field: "pressure" }));
  }

  function next(): void {
    if (!move((settled) => settled)) return;
    const current = editor.draft.peek();
    const done = isDone(pointAt(current));
    if (current.field === "pressure") {
      leavePressure(afterPressure);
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
  const { done, total } = progressOf(draft);
  const progress = isOpenEnded(draft) ? String(done) : t("progress", { done, total });
  const pressure = draft.field === "pressure";

  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: this only keeps the focus where it is
    <div class="measure" onMouseDown={keepFocus}>
      <div class="measure-pane">
        <div class="measure-top">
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
            <Button aria-pressed={pressure} onClick={togglePressure}>
              {t("pressure")}
            </Button>
            <Button
              icon="eye"
              aria-label={t("walkBy")}
              title={t("walkBy")}
              onClick={() => move((settled) => settled) && startCounting(editor)}
            />
            <Button onClick={() => show("emitter")}>{t("more")}</Button>
            <Button onClick={() => move((settled) => ({ ...settled, step: "review" }))}>
              {t("result")}
            </Button>
          </div>
          {!awake && draft.points.some(({ startedAt }) => startedAt) && (
            <p class="muted small">{t("screenMaySleep")}</p>
          )}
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
              onMend={() => update((current) => (pressure ? current : goTo(current, doubt.index)))}
              onKeep={() =>
                pressure
                  ? mark((point) => ({ ...point, kept_kpa: doubt.typed_kpa }), afterPressure)
                  : mark((point) => ({ ...point, kept_l_h: doubt.flow_l_h }), onward)
              }
              onAgain={() => mark(pressure ? withoutPressure : cleared, (current) => current)}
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
