/** Before the first catch. Everything starts as at the last visit, so one tap is usually enough. */

import type { ComponentProps, JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { defineText, message } from "../../i18n";
import { meteredHours } from "../../meters/phone/hours";
import { PLAN_NAMES } from "../../science";
import { Button, Checkbox, Dialog, Form, Notice, NumberField, Select, TextField } from "../../ui";
import { MomentField } from "../parts/MomentField";
import { ClockNotice } from "../parts/status";
import { hasClockGoneBack, trueMoment, typedDate } from "../store/clock";
import type { Editor } from "../store/editor";
import { blocks, currentBlock, isImplausible, lastVisits } from "../store/records";
import { bareBlock } from "../store/state";
import { listedBlocks } from "../store/today";
import type { Draft, Method, Setup } from "../store/types";
import { doubtAboutHours, doubtAboutInlet } from "./doubts";
import { canRepeatPlaces, MOST_LATERALS, MOST_PER_PLANT, MOST_REPEATS, replanned } from "./drafts";
import { setContent } from "./Extras";
import { InletField, InletQuestion } from "./InletField";
import { flowOf, isCorrection, isDone, isMeasured, withSetupApplied } from "./points";
import { LEAST_AMOUNT, MOST_AMOUNT, MOST_SECONDS } from "./typing";

const meterText = defineText("field/meter");
const t = defineText("field/entry");

export const MOST_HOURS = 1e6;
const METHODS: Method[] = ["volume", "fill", "mass", "flow"];

type RequiredProps = Omit<ComponentProps<typeof NumberField>, "onChange"> & {
  onChange: (value: number) => void;
};

/** May be blank while it is retyped; the draft only ever gets a number. */
function RequiredNumber(props: RequiredProps): JSX.Element {
  const [value, setValue] = useState(props.value);
  const change = (typed: number | null) => {
    setValue(typed);
    if (typed !== null) props.onChange(typed);
  };
  return <NumberField {...props} required value={value} onChange={change} />;
}

function withSetup(draft: Draft, changes: Partial<Setup>): Draft {
  return { ...draft, setup: { ...draft.setup, ...changes } };
}

function MethodFields({ editor }: { editor: Editor }): JSX.Element {
  const { setup } = editor.draft.value;
  const set = (changes: Partial<Setup>) => editor.update((draft) => withSetup(draft, changes));
  return (
    <>
      {(setup.method === "volume" || setup.method === "mass") && (
        <RequiredNumber
          label={t("duration")}
          unit="s"
          min={0.1}
          max={MOST_SECONDS}
          value={setup.duration_s}
          onChange={(duration_s) => set({ duration_s })}
        />
      )}
      {setup.method === "fill" && (
        <RequiredNumber
          label={t("fillVolume")}
          unit="ml"
          min={LEAST_AMOUNT}
          max={MOST_AMOUNT}
          value={setup.fill_ml}
          onChange={(fill_ml) => set({ fill_ml })}
        />
      )}
      {setup.method === "mass" && (
        <RequiredNumber
          label={t("tare")}
          suffix="g"
          min={0}
          max={MOST_AMOUNT}
          value={setup.tare_g}
          onChange={(tare_g) => set({ tare_g })}
        />
      )}
    </>
  );
}

function PlanFields({ editor }: { editor: Editor }): JSX.Element {
  const { setup, previous } = editor.draft.value;
  const set = (changes: Partial<Setup>) =>
    editor.update((draft) => replanned(withSetup(draft, changes)));
  const plans = PLAN_NAMES.map((value) => ({ value, label: message(`field.plan_${value}`) }));
  const again = canRepeatPlaces(previous)
    ? [{ value: "last" as const, label: t("samePlaces") }]
    : [];
  return (
    <>
      <Select<Setup["places"]>
        label={t("plan")}
        value={setup.places}
        options={[...again, ...plans]}
        onChange={(places) => set({ places })}
      />
      {setup.places === "every_lateral" && (
        <RequiredNumber
          label={t("laterals")}
          integer
          min={1}
          max={MOST_LATERALS}
          value={setup.laterals}
          onChange={(laterals) => set({ laterals })}
        />
      )}
      {setup.places !== "free" && (
        <RequiredNumber
          label={t("repeats")}
          integer
          min={1}
          max={MOST_REPEATS}
          value={setup.repeats}
          onChange={(repeats) => set({ repeats })}
        />
      )}
      {setup.places !== "free" && setup.places !== "last" && (
        <RequiredNumber
          label={t("perPlant")}
          hint={t("perPlantHint")}
          integer
          min={1}
          max={MOST_PER_PLANT}
          value={setup.perPlant ?? 1}
          onChange={(perPlant) => set({ perPlant })}
        />
      )}
      {setup.places !== "free" && setup.places !== "last" && (
        <Checkbox label={t("zigzag")} value={setup.zigzag} onChange={(zigzag) => set({ zigzag })} />
      )}
    </>
  );
}

/** Both people choose the same plan, and each takes a half of its laterals. */
function HalfChoice({ editor }: { editor: Editor }): JSX.Element | null {
  const draft = editor.draft.value;
  const laterals = new Set(draft.points.flatMap(({ reading }) => reading.lateral ?? []));
  const choose = (half: Setup["half"]) =>
    editor.update((current) => replanned(withSetup(current, { half })));
  if (laterals.size < 2 || isCorrection(draft)) return null;
  return (
    <Select
      label={t("half")}
      hint={draft.setup.half && t("halfHint")}
      value={draft.setup.half ?? "all"}
      options={(["all", "first", "second"] as const).map((value) => ({
        value,
        label: t(`half_${value}`),
      }))}
      onChange={(half) => choose(half === "all" ? undefined : half)}
    />
  );
}

/** Why the block is on today's list. */
function Reasons({ id }: { id: string }): JSX.Element | null {
  const lines = listedBlocks.value.find(({ block }) => block.id === id)?.lines;
  return lines?.length ? (
    <Notice>
      {lines.map((line) => (
        <p key={line}>{line}</p>
      ))}
    </Notice>
  ) : null;
}

/** For readings that were taken under the wrong block's name. */
function BlockChoice({ editor }: { editor: Editor }): JSX.Element {
  const { block, evaluationId } = editor.draft.value;
  const others = blocks.value.filter(({ id, archived }) => id !== block.id && !archived);
  function choose(id: string): void {
    const chosen = others.find((other) => other.id === id);
    const visit = lastVisits.peek().get(id);
    if (!chosen) return;
    editor.update((draft) => ({
      ...draft,
      block: bareBlock(chosen),
      previous: visit && visit.id !== evaluationId ? visit : null,
      content: { ...draft.content, block_id: id },
    }));
  }
  const options = [block, ...others].map(({ id, name }) => ({ value: id, label: name }));
  return <Select label={t("block")} value={block.id} options={options} onChange={choose} />;
}

export function SetupStep({ editor }: { editor: Editor }): JSX.Element {
  const draft = editor.draft.value;
  const { content, previous, setup } = draft;
  const [query, setQuery] = useState<ReturnType<typeof doubtAboutHours> | "inlet">(null);
  const [applyToAll, setApplyToAll] = useState(false);
  const [impossible, setImpossible] = useState(false);
  const [hoursAtFirst] = useState(content.hours);
  const fields = useRef<HTMLDivElement | null>(null);
  const measured = draft.points.filter(isMeasured).length;
  const clockInDoubt =
    hasClockGoneBack() || isImplausible(trueMoment(new Date().toISOString(), draft.clock) ?? 0);
  const [unfolded] = useState(measured > 0 || clockInDoubt);
  const byMeter = meteredHours(currentBlock(editor.draft.value.block), previous);
  const metered = byMeter ? meterText("proposed", { now_h: byMeter }) : "";
  const lastVisit = { last_h: previous?.hours, last_date: previous?.dated_at };

  useLayoutEffect(() => {
    // On a phone this would only raise a keyboard over the start button.
    if (matchMedia("(pointer: fine)").matches) fields.current?.querySelector("input")?.select();
  }, []);

  function start(): void {
    const current = editor.draft.peek();
    const applied = applyToAll ? withSetupApplied(current) : current;
    setQuery(null);
    if (
      applyToAll &&
      applied.points.some((point) => isMeasured(point) && flowOf(point.reading) === null)
    ) {
      setImpossible(true);
      return;
    }
    editor.update(() => ({
      ...applied,
      step: applied.points.every(isDone) ? "review" : "measure",
    }));
  }

  function submit(): void {
    const settledBefore = measured > 0 && content.hours === hoursAtFirst;
    const doubt = settledBefore ? null : doubtAboutHours(editor.draft.peek());
    if (doubtAboutInlet(editor.draft.peek())) setQuery("inlet");
    else if (doubt) setQuery(doubt);
    else start();
  }

  return (
    <>
      <Form class="step" onSubmit={submit}>
        {draft.block.wastewater && (
          <Notice tone="warn" title={t("wastewater")}>
            {t("hygiene")}
          </Notice>
        )}
        {clockInDoubt ? <Notice tone="warn">{t("wrongClock")}</Notice> : <ClockNotice />}
        {!isCorrection(draft) && <Reasons id={draft.block.id} />}
        <div class="fields" ref={fields}>
          <NumberField
            label={t("hours")}
            unit="h"
            min={0}
            max={MOST_HOURS}
            hint={
              previous?.hours == null ? t("hoursHint") : `${t("hoursLast", lastVisit)} ${metered}`
            }
            value={content.hours}
            onChange={(hours) => setContent(editor, { hours })}
          />
          <InletField
            editor={editor}
            hint={
              previous?.inlet_pressure_kpa == null
                ? t("inletHint")
                : t("inletLast", { last_kpa: previous.inlet_pressure_kpa })
            }
          />
          <MethodFields editor={editor} />
          <HalfChoice editor={editor} />
        </div>
        {measured > 0 && setup.method !== "flow" && (
          <Checkbox
            label={t("applyToAll", { count: measured })}
            value={applyToAll}
            onChange={setApplyToAll}
          />
        )}
        {impossible && (
          <p class="field-error" role="alert">
            {t("absurd")}
          </p>
        )}
        <details class="more" open={unfolded}>
          <summary>
            {t("moreSetup")}
            <small>
              {t(`method_${setup.method}`)} ·{" "}
              {setup.places === "last" ? t("samePlaces") : message(`field.plan_${setup.places}`)}
            </small>
          </summary>
          <div class="fields">
            <Select
              label={t("method")}
              value={setup.method}
              options={METHODS.map((value) => ({ value, label: t(`method_${value}`) }))}
              onChange={(method) => editor.update((current) => withSetup(current, { method }))}
            />
            {!isCorrection(draft) && <PlanFields editor={editor} />}
            <Checkbox
              label={t("pressures")}
              value={setup.pressures}
              onChange={(pressures) =>
                editor.update((current) => withSetup(current, { pressures }))
              }
            />
            <NumberField
              label={t("temperature")}
              unit="c"
              min={0}
              max={60}
              value={content.water_temperature_c}
              onChange={(water_temperature_c) => setContent(editor, { water_temperature_c })}
            />
            <MomentField
              value={trueMoment(content.measured_at, draft.clock)}
              onChange={(measured_at) =>
                editor.update((current) => ({
                  ...current,
                  clock: typedDate(),
                  content: { ...current.content, measured_at },
                }))
              }
            />
            <TextField
              label={t("measuredBy")}
              maxLength={200}
              value={content.measured_by ?? ""}
              onChange={(name) => setContent(editor, { measured_by: name || null })}
            />
            {measured > 0 && <BlockChoice editor={editor} />}
          </div>
        </details>
        <div class="step-action">
          <Button type="submit" variant="primary" size="large" wide>
            {t(measured ? "continue" : "start")}
          </Button>
        </div>
      </Form>
      {query === "inlet" && (
        <Dialog title={t("inletPressure")} onClose={() => setQuery(null)}>
          <InletQuestion editor={editor} onAnswer={submit} />
          <Button wide onClick={() => setQuery(null)}>
            {t("mendNumber")}
          </Button>
        </Dialog>
      )}
      {query && query !== "inlet" && (
        <Dialog title={t("hoursQuery")} onClose={() => setQuery(null)}>
          <p>{t(`hours_${query}`, { ...lastVisit, now_h: content.hours })}</p>
          <Button size="large" wide variant="primary" onClick={() => setQuery(null)}>
            {t("changeHours")}
          </Button>
          <Button size="large" wide onClick={start}>
            {t("keepHours", { now_h: content.hours })}
          </Button>
          <Button
            size="large"
            wide
            onClick={() => {
              setContent(editor, { hours: null });
              start();
            }}
          >
            {t("unknownHours")}
          </Button>
        </Dialog>
      )}
    </>
  );
}
