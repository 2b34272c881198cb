import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { api, call, type Schemas, useAction } from "../api";
import { defineText, message, noteText } from "../i18n";
import { TreatmentForm } from "../maintenance/TreatmentForm";
import { can, href } from "../shell";
import {
  Badge,
  Button,
  Confirm,
  Dialog,
  ErrorNotice,
  type IconName,
  LinkButton,
  Select,
  type Tone,
  toast,
} from "../ui";

const t = defineText("alerts/alerts");

type Alert = Schemas["AlertOut"];

export const KINDS: Record<Alert["kind"], { tone: Tone; icon: IconName }> = {
  clogging: { tone: "bad", icon: "drop" },
  forecast: { tone: "bad", icon: "chart" },
  low_pressure: { tone: "poor", icon: "pipe" },
  damage: { tone: "bad", icon: "alert" },
  leak: { tone: "bad", icon: "pipe" },
  falling_flow: { tone: "poor", icon: "chart" },
  uniformity: { tone: "bad", icon: "alert" },
  overdue: { tone: "info", icon: "clock" },
};
const SNOOZE_DAYS = [1, 3, 7, 14, 30, 90, 180];

export function kindName(kind: Alert["kind"]): string {
  return message(`alerts.kind_${kind}`);
}

interface ListProps {
  alerts: readonly Alert[];
  onChange: () => void;
  /** On a block's own page, where its name and a link to it would be noise. */
  withinBlock?: boolean;
}

export function AlertList({ alerts, ...rest }: ListProps): JSX.Element {
  return (
    <ul class="list">
      {alerts.map((alert) => (
        <AlertItem key={alert.id} alert={alert} {...rest} />
      ))}
    </ul>
  );
}

type ItemProps = Omit<ListProps, "alerts"> & { alert: Alert };

function AlertItem({ alert, onChange, withinBlock }: ItemProps): JSX.Element {
  const isClosed = alert.state === "closed";
  const history = [
    t("opened", { opened_date: alert.opened_at }),
    alert.worsened_at && !isClosed && t("worsened", { worse_date: alert.worsened_at }),
    alert.closed_at && t("closedOn", { closed_date: alert.closed_at }),
  ];
  return (
    <li class="stack tight">
      <div class="row">
        {!withinBlock && (
          <h3>
            <a href={href(`/blocks/${alert.block_id}`)}>{alert.block_name}</a>
          </h3>
        )}
        <Badge tone={isClosed ? "neutral" : KINDS[alert.kind].tone} icon={KINDS[alert.kind].icon}>
          {kindName(alert.kind)}
        </Badge>
        <StateBadge alert={alert} />
      </div>
      <p>{noteText(alert.finding)}</p>
      {!isClosed && !withinBlock && (
        <p>
          <strong>{t("nextStep")}</strong> {noteText(alert.next_step)}
        </p>
      )}
      <p class="muted small">{history.filter(Boolean).join(" · ")}</p>
      {!isClosed && can("evaluator") && <Actions alert={alert} onChange={onChange} />}
    </li>
  );
}

function StateBadge({ alert }: { alert: Alert }): JSX.Element | null {
  if (alert.closed_reason) {
    const tone = alert.closed_reason === "recovered" ? "good" : "neutral";
    return (
      <Badge tone={tone} icon="check">
        {message(`alerts.closed_${alert.closed_reason}`)}
      </Badge>
    );
  }
  if (alert.state === "snoozed")
    return <Badge icon="clock">{t("snoozedUntil", { until_date: alert.snoozed_until })}</Badge>;
  if (alert.state === "acknowledged")
    return <Badge icon="check">{t("acknowledgedBy", { name: alert.acknowledged_by })}</Badge>;
  return null;
}

function Actions({ alert, onChange }: ItemProps): JSX.Element {
  const [dialog, setDialog] = useState<"snooze" | "treat" | null>(null);
  const [days, setDays] = useState("7");
  const params = { path: { alert_id: alert.id } };
  const isOpen = alert.state === "open";

  const answer = useAction(async (how: "acknowledge" | "reopen") => {
    await call(api.POST(`/api/v1/alerts/{alert_id}/${how}`, { params }));
    onChange();
  });

  async function toggle(): Promise<void> {
    const worked = await answer.run(isOpen ? "acknowledge" : "reopen");
    if (worked && isOpen) toast(t("acknowledgedToast"));
  }

  async function snooze(): Promise<void> {
    const body = { days: Number(days) };
    await call(api.POST("/api/v1/alerts/{alert_id}/snooze", { params, body }));
    onChange();
  }

  // Whoever has treated the block has plainly seen its alert.
  function treated(): void {
    setDialog(null);
    if (isOpen && can("manager")) answer.run("acknowledge");
    else onChange();
  }

  const label = t("actionsFor", { kind: kindName(alert.kind), block: alert.block_name });
  return (
    <>
      {/* biome-ignore lint/a11y/useSemanticElements: this names a row of buttons, not form fields */}
      <div class="row" role="group" aria-label={label}>
        {alert.kind === "overdue" ? (
          <LinkButton size="small" icon="plus" href={href(`/field/new/${alert.block_id}`)}>
            {t("evaluate")}
          </LinkButton>
        ) : (
          <Button size="small" icon="wrench" onClick={() => setDialog("treat")}>
            {t("treat")}
          </Button>
        )}
        {can("manager") && (
          <>
            <Button
              size="small"
              icon={isOpen ? "check" : "undo"}
              busy={answer.busy}
              onClick={toggle}
            >
              {t(isOpen ? "acknowledge" : "reopen")}
            </Button>
            <Button size="small" icon="clock" onClick={() => setDialog("snooze")}>
              {t("snooze")}
            </Button>
          </>
        )}
      </div>
      <ErrorNotice error={answer.error} />
      {dialog === "snooze" && (
        <Confirm
          title={t("snoozeTitle")}
          action={t("snooze")}
          onConfirm={snooze}
          onClose={() => setDialog(null)}
        >
          <Select
            label={t("snoozeFor")}
            hint={t("snoozeHelp")}
            value={days}
            onChange={setDays}
            options={SNOOZE_DAYS.map((count) => ({
              value: String(count),
              label: t("days", { count }),
            }))}
          />
        </Confirm>
      )}
      {dialog === "treat" && (
        <Dialog
          title={t("treatTitle", { block: alert.block_name })}
          onClose={() => setDialog(null)}
        >
          <TreatmentForm blockId={alert.block_id} onDone={treated} />
        </Dialog>
      )}
    </>
  );
}
