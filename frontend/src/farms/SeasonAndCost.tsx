import type { JSX } from "preact";
import type { Schemas } from "../api";
import { defineText, locale, unitOf, units } from "../i18n";
import { OptionalSelect, optionalText } from "../shell/settings/controls";
import { Card, NumberField, TextField } from "../ui";
import type { Fields } from "../ui/useFields";

const t = defineText("farms/farm");
const label = defineText("farms/fields");

/** In the US, water is priced by the thousand gallons. */
const PRICED_BY = { metric: 1, us: 1000 };

export function SeasonAndCost({
  values,
  bind,
}: Pick<Fields<Schemas["FarmOut"]>, "values" | "bind">): JSX.Element {
  const months = Array.from({ length: 12 }, (_, index) => ({
    value: String(index + 1),
    label: new Date(2024, index, 15).toLocaleDateString(locale.value, { month: "long" }),
  }));
  const [unit, amount] = [unitOf("m3"), PRICED_BY[units.value]];
  const amount_m3 = unit.toMetric(amount);
  const price = values.water_price_per_m3;
  return (
    <Card title={t("seasonAndCost")} subtitle={t("costHint")}>
      <div class="fields">
        <OptionalSelect
          label={label("season_start_month")}
          none={t("noSeason")}
          options={months}
          value={values.season_start_month?.toString() ?? null}
          onChange={(month) => bind("season_start_month").onChange(month ? Number(month) : null)}
        />
        <NumberField
          {...bind("irrigations_per_year")}
          label={label("irrigations_per_year")}
          hint={t("irrigationsHint")}
          min={1}
          max={10_000}
        />
        <NumberField
          label={label("water_price_per_m3")}
          hint={t("priceHint", { amount: `${amount} ${unit.symbol}` })}
          min={0}
          max={1_000_000}
          value={price === null ? null : Number((price * amount_m3).toPrecision(12))}
          onChange={(typed) =>
            bind("water_price_per_m3").onChange(typed === null ? null : typed / amount_m3)
          }
        />
        <TextField {...optionalText(bind("currency"))} label={label("currency")} maxLength={8} />
      </div>
    </Card>
  );
}
