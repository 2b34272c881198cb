/** A new farm's checklist. Each step is ticked by what the farm has, never by hand. */

import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { allPages, api, call } from "../../api";
import { useSaved } from "../../api/useSaved";
import { defineText } from "../../i18n";
import { href, session } from "../../shell";
import { ReportButton } from "../../shell/SavedPage";
import { readStored, writeStored } from "../../shell/storage";
import { Badge, Button, Card, Icon, LinkButton } from "../../ui";
import type { BlockSummary } from "./filters";

const shared = defineText("dashboard");
const t = defineText("monitoring/start");

const STEPS = ["blocks", "phone", "measure", "alerts"] as const;
type Step = (typeof STEPS)[number];

async function loadConnections() {
  const [phones, destinations] = await Promise.all([
    allPages((query) => call(api.GET("/api/v1/devices", { params: { query } }))),
    allPages((query) => call(api.GET("/api/v1/destinations", { params: { query } }))),
  ]);
  return {
    phone: phones.some(({ revoked_at }) => !revoked_at),
    alerts: destinations.some(({ enabled }) => enabled),
  };
}

function Actions({ step, next }: { step: Step; next: boolean }): JSX.Element {
  const link = (path: string, label: string, first = true) => (
    <LinkButton variant={next && first ? "primary" : undefined} href={href(path)}>
      {label}
    </LinkButton>
  );
  const actions: Record<Step, JSX.Element> = {
    blocks: (
      <>
        {link("/field/add-block", t("addBlock"))}
        {link("/sheets", t("importSheet"), false)}
      </>
    ),
    phone: link("/settings/devices", t("makeCode")),
    measure: (
      <>
        {link("/field", shared("measure"))}
        <ReportButton path="/field-sheet.pdf" label={shared("fieldSheet")} />
      </>
    ),
    alerts: link("/alerts/destinations", t("addDestination")),
  };
  return <div class="row step-actions">{actions[step]}</div>;
}

interface ChecklistProps {
  hasBlocks: boolean;
  measured: boolean;
  onFinish: () => void;
}

function Checklist({ hasBlocks, measured, onFinish }: ChecklistProps): JSX.Element {
  const connections = useSaved("first-steps", loadConnections);
  const done: Partial<Record<Step, boolean>> = {
    blocks: hasBlocks,
    measure: measured,
    ...connections.data,
  };
  const count = STEPS.filter((step) => done[step]).length;
  const next = STEPS.find((step) => done[step] === false);
  useEffect(() => {
    if (count === STEPS.length) onFinish();
  }, [count]);

  // A farm may want neither a phone nor alerts, but until it has measured there is nothing else to show.
  const hide = measured && (
    <Button variant="quiet" size="small" onClick={onFinish}>
      {t("hide")}
    </Button>
  );
  return (
    <Card
      title={t("title")}
      subtitle={t("progress", { count, total: STEPS.length })}
      actions={hide}
    >
      <ol class="first-steps">
        {STEPS.map((step, index) => (
          <li key={step} class={done[step] ? "done" : undefined}>
            <span class="step-mark" aria-hidden="true">
              {done[step] ? <Icon name="check" /> : index + 1}
            </span>
            <div class="step-words">
              <div class="row">
                <h3>{t(step)}</h3>
                {done[step] && <Badge tone="good">{t("done")}</Badge>}
                {done[step] === undefined && connections.error && <Badge>{t("unknown")}</Badge>}
              </div>
              {!done[step] && <p class="muted small">{t(`${step}Hint`)}</p>}
            </div>
            {!done[step] && <Actions step={step} next={step === next} />}
          </li>
        ))}
      </ol>
    </Card>
  );
}

/**
 * The list opens on a farm with no evaluation, and stays on that device until it is done or hidden.
 * A farm that is already at work therefore never has it above its findings.
 */
export function FirstSteps({ blocks }: { blocks: readonly BlockSummary[] }): JSX.Element | null {
  const key = `first-steps.${session.value?.farm.id}`;
  const measured = blocks.some((block) => block.visit_count > 0);
  // A block that the server is still working out may have visits that are not counted yet.
  const isNew = !measured && blocks.every((block) => block.state !== "updating");
  const [open, setOpen] = useState(() => readStored<boolean>(key) ?? false);
  function remember(wanted: boolean): void {
    writeStored(key, wanted || null);
    setOpen(wanted);
  }
  useEffect(() => {
    if (isNew) remember(true);
  }, [isNew]);

  if (!isNew && !open) return null;
  return (
    <Checklist hasBlocks={blocks.length > 0} measured={measured} onFinish={() => remember(false)} />
  );
}
