import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { type Schemas, useAction } from "../api";
import { defineText, editableNumber } from "../i18n";
import { Button, Checkbox, ErrorNotice, Form, NumberField, toast } from "../ui";
import { kindName } from "./AlertList";

const t = defineText("alerts/rules");

type Overrides = Schemas["RulesIn"];

const DAYS = { min: 1, max: 3650, integer: true } as const;
const RULES = [
  { kind: "clogging", figures: [] },
  {
    kind: "forecast",
    figures: [
      { name: "forecast_horizon_days", ...DAYS },
      { name: "forecast_horizon_h", unit: "h", min: 1, max: 100_000 },
    ],
  },
  { kind: "low_pressure", figures: [{ name: "pressure_drop_pct", unit: "pct", min: 1, max: 99 }] },
  { kind: "damage", figures: [] },
  { kind: "leak", figures: [] },
  { kind: "falling_flow", figures: [] },
  {
    kind: "uniformity",
    figures: [{ name: "uniformity_limit_pct", unit: "pct", min: 1, max: 100 }],
  },
  { kind: "overdue", figures: [{ name: "overdue_days", ...DAYS }] },
] as const;

interface Props {
  rules: Schemas["RulesOut"];
  resetLabel: string;
  onSave: (overrides: Overrides) => Promise<void>;
}

/** Only what departs from the inherited rules is saved, so the rest goes on following them. */
export function RulesForm({
  rules: { inherited, overrides },
  resetLabel,
  onSave,
}: Props): JSX.Element {
  const [own, setOwn] = useState<Overrides>(overrides);
  const change = (changes: Overrides) => setOwn((before) => ({ ...before, ...changes }));
  const save = useAction(async (chosen: Overrides) => {
    await onSave(chosen);
    setOwn(chosen);
    toast(t("saved"));
  });
  return (
    <Form onSubmit={() => save.run(own)}>
      <ul class="list">
        {RULES.map(({ kind, figures }) => {
          const switchName = `${kind}_enabled` as const;
          const isOn = own[switchName] ?? inherited[switchName];
          return (
            <li key={kind} class="stack tight">
              <Checkbox
                label={kindName(kind)}
                hint={t(kind)}
                value={isOn}
                onChange={(on) =>
                  change({ [switchName]: on === inherited[switchName] ? null : on })
                }
              />
              {isOn && figures.length > 0 && (
                <div class="fields">
                  {figures.map((figure) => (
                    <NumberField
                      key={figure.name}
                      {...figure}
                      label={t(figure.name)}
                      placeholder={editableNumber(inherited[figure.name])}
                      value={own[figure.name]}
                      onChange={(value) => change({ [figure.name]: value })}
                    />
                  ))}
                </div>
              )}
            </li>
          );
        })}
      </ul>
      <ErrorNotice error={save.error} />
      <div class="row">
        <Button type="submit" variant="primary" busy={save.busy}>
          {t("save")}
        </Button>
        <Button onClick={() => save.run({})}>{resetLabel}</Button>
      </div>
    </Form>
  );
}
