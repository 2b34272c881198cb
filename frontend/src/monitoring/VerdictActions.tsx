/** The ways to do what a verdict asks. */

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { api, call } from "../api";
import { contentOf } from "../field/sync/protocol";
import { defineText, timeZone } from "../i18n";
import { dayIn, instantOn } from "../i18n/days";
import { can, href } from "../shell";
import { FormDialog } from "../shell/settings/controls";
import { Button, LinkButton, type ShownVerdict, TextField } from "../ui";

const t = defineText("dashboard");
const maintenance = defineText("maintenance");

const ASKS_FOR_NOMINAL = /^clogging\.(step_give_nominal|nominal_unknown|nominal_pressure_unknown)$/;

export function lacksNominalFlow({ next_step, remarks = [] }: ShownVerdict): boolean {
  return [next_step, ...remarks].some((note) => ASKS_FOR_NOMINAL.test(note?.code ?? ""));
}

/** A visit dated in the future is left out of its block's history. */
export function isSetAside({ finding }: ShownVerdict): boolean {
  return finding.code === "clogging.dated_ahead";
}

export function GiveNominalFlow(props: {
  verdict: ShownVerdict;
  blockId: string;
}): JSX.Element | null {
  if (!can("manager") || !lacksNominalFlow(props.verdict)) return null;
  return (
    <LinkButton
      size="small"
      icon="edit"
      href={href(`/settings/blocks/${props.blockId}/nominal-flow`)}
    >
      {t("giveNominal")}
    </LinkButton>
  );
}

interface DateProps {
  evaluationId: string;
  onChange: () => void;
}

function DateDialog({
  evaluationId,
  onChange,
  onClose,
}: DateProps & { onClose: () => void }): JSX.Element {
  const [day, setDay] = useState("");
  const isAhead = day > dayIn(timeZone.value);
  async function save(): Promise<void> {
    if (isAhead) return;
    const params = { path: { evaluation_id: evaluationId } };
    const stored = await call(api.GET("/api/v1/evaluations/{evaluation_id}", { params }));
    const body = {
      ...contentOf(stored),
      measured_at: instantOn(day, timeZone.value),
      replaces: stored.revision_id,
    };
    await call(api.PUT("/api/v1/evaluations/{evaluation_id}", { params, body }));
    onClose();
    onChange();
  }
  return (
    <FormDialog title={t("correctDate")} onSubmit={save} onClose={onClose}>
      <TextField
        type="date"
        label={t("date")}
        value={day}
        onChange={setDay}
        error={isAhead ? maintenance("future") : null}
        required
        autoFocus
      />
    </FormDialog>
  );
}

/** Stores the visit again under another date, as a revision like any other correction. */
export function CorrectDate(props: DateProps): JSX.Element | null {
  const [open, setOpen] = useState(false);
  if (!can("evaluator")) return null;
  return (
    <>
      <Button size="small" icon="edit" onClick={() => setOpen(true)}>
        {t("correctDate")}
      </Button>
      {open && <DateDialog {...props} onClose={() => setOpen(false)} />}
    </>
  );
}
