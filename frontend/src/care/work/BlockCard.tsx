/** All that one block needs, with one set of buttons for all its alerts. */

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { api, call, useAction } from "../../api";
import { defineText, message, noteText } from "../../i18n";
import { TreatmentForm } from "../../maintenance/TreatmentForm";
import { can, href } from "../../shell";
import {
  Badge,
  Button,
  Confirm,
  classes,
  Dialog,
  ErrorNotice,
  LinkButton,
  Select,
  STANDING_LOOK,
  standingOf,
  UrgencyBadge,
} from "../../ui";
import { TaskDue } from "../TaskDue";
import { isPreventive, taskName, type WorkCard } from "../terms";
import { type Case, whatWasDone } from "./Results";

const alertText = defineText("alerts/alerts");
const shared = defineText("dashboard");
const t = defineText("care/work");

const SNOOZE_DAYS = [1, 3, 7, 14, 30, 90, 180];

interface Props {
  card: WorkCard;
  today: string;
  /** The treatment that the last visit checked. */
  tried: Case | undefined;
  onChange: () => void;
}

/** A card is answered only once every one of its alerts is. */
function answerOf({ alerts }: WorkCard): "acknowledged" | "snoozed" | null {
  if (alerts.length === 0 || alerts.some(({ state }) => state === "open")) return null;
  return alerts.every(({ state }) => state === "snoozed") ? "snoozed" : "acknowledged";
}

export function BlockCard(props: Props): JSX.Element {
  const { card, today, tried } = props;
  const { stage, advised, alerts, tasks } = card;
  const standing = standingOf(card, card.overdue);
  const answer = answerOf(card);
  const tone = stage === "attend" && `toned tone-${STANDING_LOOK[standing].tone}`;
  return (
    <article class={classes("card stack tight work-card", tone)} aria-label={card.block_name}>
      <div class="row">
        <h3 class="grow">
          <a href={href(`/blocks/${card.block_id}`)}>{card.block_name}</a>
        </h3>
        {answer && <Badge icon={answer === "snoozed" ? "clock" : "check"}>{t(answer)}</Badge>}
        <UrgencyBadge standing={standing} />
      </div>
      {stage !== "routine" && <p>{noteText(card.finding)}</p>}
      {(stage === "attend" || stage === "measure") && card.next_step && (
        <p>
          <strong>{shared("nextStep")}</strong> {noteText(card.next_step)}
        </p>
      )}
      {advised.length > 0 && (
        <p>
          <strong>{t(stage === "check" ? "stillAdvised" : "advised")}</strong>{" "}
          {advised.map(taskName).join(" · ")}
        </p>
      )}
      {stage === "attend" && tried && (
        <p>
          <strong>{t("tried")}</strong> {whatWasDone(tried)}. {noteText(tried.finding)}
        </p>
      )}
      {tasks.map((task) => (
        <div key={task.kind}>
          <div class="row">
            <strong>{[taskName(task.kind), task.assignee].filter(Boolean).join(" · ")}</strong>
            <TaskDue task={task} today={today} />
          </div>
          <p class="muted small">{noteText(task.reason)}</p>
        </div>
      ))}
      {alerts.length > 0 && (
        <p class="muted small">
          {t("alerts")} {alerts.map(({ kind }) => message(`alerts.kind_${kind}`)).join(" · ")}
        </p>
      )}
      <Actions {...props} />
    </article>
  );
}

function Actions({ card, onChange }: Props): JSX.Element {
  const { block_id, stage, alerts } = card;
  const [dialog, setDialog] = useState<"snooze" | "treat" | null>(null);
  const [days, setDays] = useState("7");
  const answered = answerOf(card) !== null;
  const due = card.tasks.flatMap(({ kind }) => (kind === "check" ? [] : kind));

  /** Those that went through before a failure stay answered, so the list is always read again. */
  async function forEachAlert(send: (params: { path: { alert_id: string } }) => Promise<unknown>) {
    try {
      for (const { id } of alerts) await send({ path: { alert_id: id } });
    } finally {
      onChange();
    }
  }
  const answer = useAction((how: "acknowledge" | "reopen") =>
    forEachAlert((params) => call(api.POST(`/api/v1/alerts/{alert_id}/${how}`, { params }))),
  );
  const body = { days: Number(days) };
  const snooze = () =>
    forEachAlert((params) => call(api.POST("/api/v1/alerts/{alert_id}/snooze", { params, body })));

  // Whoever has treated a fault has plainly seen its alerts.
  function treated(): void {
    setDialog(null);
    if (stage === "attend" && !answered && can("manager")) answer.run("acknowledge");
    else onChange();
  }

  const look = (leads: boolean) =>
    ({ size: "small", variant: leads ? "primary" : "secondary" }) as const;
  const toMeasure = stage === "check" || stage === "measure";
  const plan = href(`/blocks/${block_id}`, {
    tab: "plan",
    remedy: card.advised.length ? null : due[0],
  });
  return (
    <>
      <div class="row work-actions">
        <LinkButton {...look(stage === "attend")} href={plan}>
          {t("plan")}
        </LinkButton>
        {can("evaluator") && (
          <>
            <Button {...look(stage === "routine")} onClick={() => setDialog("treat")}>
              {t("record")}
            </Button>
            <LinkButton {...look(toMeasure)} href={href(`/field/new/${block_id}`)}>
              {t("measure")}
            </LinkButton>
          </>
        )}
        {can("manager") && alerts.length > 0 && (
          <>
            <Button
              size="small"
              busy={answer.busy}
              onClick={() => answer.run(answered ? "reopen" : "acknowledge")}
            >
              {alertText(answered ? "reopen" : "acknowledge")}
            </Button>
            <Button size="small" onClick={() => setDialog("snooze")}>
              {alertText("snooze")}
            </Button>
          </>
        )}
      </div>
      <ErrorNotice error={answer.error} />
      {dialog === "snooze" && (
        <Confirm
          title={t("snoozeTitle", { block: card.block_name })}
          action={alertText("snooze")}
          onConfirm={snooze}
          onClose={() => setDialog(null)}
        >
          <Select
            label={alertText("snoozeFor")}
            hint={alertText("snoozeHelp")}
            value={days}
            onChange={setDays}
            options={SNOOZE_DAYS.map((count) => ({
              value: String(count),
              label: alertText("days", { count }),
            }))}
          />
        </Confirm>
      )}
      {dialog === "treat" && (
        <Dialog
          title={alertText("treatTitle", { block: card.block_name })}
          onClose={() => setDialog(null)}
        >
          <TreatmentForm
            blockId={block_id}
            start={{
              kind: card.advised[0] ?? due[0] ?? "flush",
              preventive: due.length > 0 && isPreventive(card),
            }}
            onDone={treated}
          />
        </Dialog>
      )}
    </>
  );
}
