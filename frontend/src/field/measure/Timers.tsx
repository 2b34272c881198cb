/** A timer for each cup. Only the moment of starting is stored, so sleep and restarts cost nothing. */

import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { defineText, editableNumber } from "../../i18n";
import { Button, classes, Dialog } from "../../ui";
import { placeName } from "../entry/PointGrid";
import { cleared, goTo, isDone, isOpenEnded, methodOf, pointAt, withPoint } from "../entry/points";
import { withText } from "../entry/typing";
import type { Draft, Point } from "../store/types";
import { allowSound, ringAt } from "./alarm";

const t = defineText("field/entry");

const TICK_MS = 250;
/** So long before a cup is due, the directions lead back to it. */
const WALK_BACK_MS = 10_000;

interface TimersProps {
  draft: Draft;
  /** Changes the draft and leaves what is being typed alone. */
  update: (change: (draft: Draft) => Draft) => void;
  /** Takes what is being typed first, and does nothing if that is refused. */
  move: (change: (draft: Draft) => Draft) => void;
}

function clockFace(seconds: number): string {
  return `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}`;
}

/** The present emitter or, if its cup is running already, the next one along. -1 with none left. */
function nextCup(draft: Draft): number {
  const isFree = (point: Point, index: number) =>
    point.startedAt === undefined &&
    (index === draft.cursor || (index > draft.cursor && !isDone(point)));
  return draft.points.findIndex(isFree);
}

export function withTimerStarted(draft: Draft, now: number): Draft {
  const index = nextCup(draft);
  if (index >= 0) return withPoint(draft, (point) => ({ ...point, startedAt: now }), index);
  if (!isOpenEnded(draft)) return draft;
  return { ...draft, points: [...draft.points, { reading: {}, startedAt: now }] };
}

const stopped = (point: Point): Point => ({ ...point, startedAt: undefined });

/** A catch that is being taken again gives way to the new one, whose time this is. */
function withOwnTime(point: Point, duration_s: number): Point {
  const kept = point.redo ? cleared(point) : point;
  return { ...kept, reading: { ...kept.reading, duration_s } };
}

function deadlineOf(point: Point, draft: Draft): number | null {
  if (point.startedAt === undefined || methodOf(point, draft.setup) === "fill") return null;
  return (
    point.startedAt + 1000 * ((!point.redo && point.reading.duration_s) || draft.setup.duration_s)
  );
}

/** Rings for every running cup, on whichever step of the draft is in view. */
export function Alarms({ draft }: { draft: Draft }): JSX.Element {
  const deadlines = new Set(draft.points.flatMap((point) => deadlineOf(point, draft) ?? []));
  return (
    <>
      {[...deadlines].map((deadline) => (
        <Alarm key={deadline} deadline={deadline} />
      ))}
    </>
  );
}

function Alarm({ deadline }: { deadline: number }): null {
  useEffect(() => ringAt(deadline), [deadline]);
  return null;
}

function Cup(props: {
  draft: Draft;
  index: number;
  onStop: (elapsed_s: number) => void;
}): JSX.Element {
  const { draft, index, onStop } = props;
  const point = pointAt(draft, index);
  const elapsed_s = () => Math.max(0, Date.now() - (point.startedAt ?? 0)) / 1000;
  const deadline = deadlineOf(point, draft);
  const left_s = deadline === null ? null : Math.ceil((deadline - Date.now()) / 1000);
  const due = left_s !== null && left_s <= 0;
  return (
    <button
      type="button"
      class={classes("cup", due && "due")}
      onClick={() => onStop(Math.round(elapsed_s() * 10) / 10)}
    >
      <small>
        {t(due ? "liftCup" : left_s === null ? "stopCup" : "cup", { number: index + 1 })}
      </small>{" "}
      {due && "+"}
      {clockFace(left_s === null ? Math.floor(elapsed_s()) : Math.abs(left_s))}
    </button>
  );
}

export function Timers({ draft, update, move }: TimersProps): JSX.Element {
  const [lifted, setLifted] = useState<{ index: number; elapsed_s: number } | null>(null);
  const running = draft.points.flatMap((point, index) =>
    point.startedAt === undefined ? [] : index,
  );

  const [, tick] = useState(0);
  useEffect(() => {
    const timer = running.length ? setInterval(() => tick(Date.now()), TICK_MS) : undefined;
    return () => clearInterval(timer);
  }, [running.length]);
  const next = nextCup(draft);
  const due = running.find(
    (index) => (deadlineOf(pointAt(draft, index), draft) ?? Infinity) < Date.now() + WALK_BACK_MS,
  );
  const where = (index: number) => {
    return { number: index + 1, place: placeName(pointAt(draft, index).reading, index) };
  };
  const direction =
    due !== undefined ? t("cupIsAt", where(due)) : next >= 0 && t("cupGoesTo", where(next));

  function start(): void {
    allowSound();
    update((current) => withTimerStarted(current, Date.now()));
  }

  function stop(index: number, elapsed_s: number): void {
    if (deadlineOf(pointAt(draft, index), draft) !== null) setLifted({ index, elapsed_s });
    else if (elapsed_s === 0) update((current) => withPoint(current, stopped, index));
    else
      move((current) =>
        withText(goTo(withPoint(current, stopped, index), index), editableNumber(elapsed_s)),
      );
  }

  function settle(index: number, duration_s?: number): void {
    const timed = (point: Point) => stopped(duration_s ? withOwnTime(point, duration_s) : point);
    update((current) => withPoint(current, timed, index));
    setLifted(null);
  }

  return (
    <div class="timers">
      <div class="next-cup">
        <Button icon="clock" disabled={next < 0 && !isOpenEnded(draft)} onClick={start}>
          {t(running.length ? "nextCup" : "startTimer")}
        </Button>
        {running.length > 0 && <p aria-live="polite">{direction}</p>}
      </div>
      {running.length > 0 && (
        <div class="cups">
          {running.map((index) => (
            <Cup
              key={index}
              draft={draft}
              index={index}
              onStop={(elapsed_s) => stop(index, elapsed_s)}
            />
          ))}
        </div>
      )}
      {lifted && (
        <Dialog title={t("cup", { number: lifted.index + 1 })} onClose={() => setLifted(null)}>
          <p>{placeName(pointAt(draft, lifted.index).reading, lifted.index)}</p>
          <Button size="large" wide onClick={() => settle(lifted.index, lifted.elapsed_s)}>
            {t("liftedNow", { seconds: lifted.elapsed_s })}
          </Button>
          <Button size="large" wide onClick={() => settle(lifted.index)}>
            {t("liftedOnTime", {
              seconds: pointAt(draft, lifted.index).reading.duration_s || draft.setup.duration_s,
            })}
          </Button>
        </Dialog>
      )}
    </div>
  );
}
