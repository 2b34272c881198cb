/** Where several emitters water one plant, as with twin lines, the plant gets their sum. */

import type { JSX } from "preact";
import { defineText, formatPercent, formatQuantity, message } from "../../i18n";
import { type EmitterFlow, evaluate } from "../../science";
import { sum } from "../../science/numbers";
import { Card, Facts } from "../../ui";

const t = defineText("field/result");

export function ByPlant({ emitters }: { emitters: EmitterFlow[] }): JSX.Element | null {
  const places = new Map<string, number[]>();
  for (const { lateral, emitter, flow_l_h } of emitters) {
    const place = `${lateral} ${emitter}`;
    if (emitter) places.set(place, [...(places.get(place) ?? []), flow_l_h ?? Number.NaN]);
  }
  // A plant with an emitter that was not measured has no known total.
  const plants = [...places.values()].filter((flows) => sum(flows) >= 0);
  if (plants.length < 2 || plants.some((flows) => flows.length < 2)) return null;
  const result = evaluate(plants.map((flows) => ({ flow_l_h: sum(flows) })));
  return (
    <Card title={t("byPlant")} subtitle={t("byPlantHint")}>
      <Facts
        items={[
          [t("plants"), result.n],
          [t("dryPlants"), String(result.plugged)],
          [message("field.name_mean_flow"), formatQuantity(result.mean_flow_l_h, "l_h")],
          [message("field.short_cud"), formatPercent(result.cud_pct)],
          [message("field.short_cuc"), formatPercent(result.cuc_pct)],
        ]}
      />
    </Card>
  );
}
