/** The ways to do what a verdict asks. */

import type { JSX } from "preact";
import { defineText } from "../i18n";
import { can, href } from "../shell";
import { LinkButton, type ShownVerdict } from "../ui";

const t = defineText("dashboard");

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

export function CorrectDate({ evaluationId }: { evaluationId: string }): JSX.Element | null {
  if (!can("evaluator")) return null;
  return (
    <LinkButton size="small" icon="edit" href={href(`/field/correct/${evaluationId}`)}>
      {t("correctDate")}
    </LinkButton>
  );
}
