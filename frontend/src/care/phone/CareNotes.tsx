/** The filter's pressures and what the flush water held, in the field form. */

import type { JSX } from "preact";
import { MOST_KPA } from "../../field/entry/typing";
import { type Content, DEPOSITS } from "../../field/store/types";
import { defineText, message } from "../../i18n";
import { NumberField, Select } from "../../ui";

const t = defineText("field/care");

type Notes = Pick<Content, "filter_inlet_kpa" | "filter_outlet_kpa" | "flush_water">;

export function CareNotes(props: { value: Notes; onChange: (notes: Notes) => void }): JSX.Element {
  const { value, onChange } = props;
  const pressure = { unit: "kpa", min: 0, max: MOST_KPA } as const;
  return (
    <>
      <fieldset>
        <legend>{t("filter")}</legend>
        <div class="pair">
          <NumberField
            {...pressure}
            label={t("filterInlet")}
            value={value.filter_inlet_kpa}
            onChange={(filter_inlet_kpa) => onChange({ filter_inlet_kpa })}
          />
          <NumberField
            {...pressure}
            label={t("filterOutlet")}
            value={value.filter_outlet_kpa}
            onChange={(filter_outlet_kpa) => onChange({ filter_outlet_kpa })}
          />
        </div>
        <p class="field-hint">{t("filterHint")}</p>
      </fieldset>
      <Select<(typeof DEPOSITS)[number] | "">
        label={t("flushWater")}
        hint={t("flushWaterHint")}
        value={value.flush_water ?? ""}
        options={[
          { value: "", label: t("notLooked") },
          ...DEPOSITS.map((each) => ({ value: each, label: message(`clogging.deposit_${each}`) })),
        ]}
        onChange={(seen) => onChange({ flush_water: seen || null })}
      />
    </>
  );
}
