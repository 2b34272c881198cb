/** The product, dose, duration and residual of a treatment, in the office and on the phone. */

import type { JSX } from "preact";
import { isChemical, type Product, productsFor } from "../care/chemicals";
import type { Treatment } from "../field/store/types";
import { defineText, formatNumber, formatQuantity } from "../i18n";
import { NumberField, Select, TextField } from "../ui";

const t = defineText("field/care");

export type Details = Pick<
  Treatment,
  "product" | "dose_mg_l" | "acid_ml_per_litre" | "duration_min" | "residual_mg_l" | "residual_ph"
>;

/** For when the kind changes: what was typed for chlorine must not be saved with an acid. */
export const NO_DETAILS = {
  product: null,
  dose_mg_l: null,
  acid_ml_per_litre: null,
  duration_min: null,
  residual_mg_l: null,
  residual_ph: null,
} satisfies Required<Details>;

/** What was recorded, in one line. Empty if nothing was. */
export function detailsLine(details: Details): string {
  const { product, dose_mg_l, acid_ml_per_litre, duration_min, residual_mg_l, residual_ph } =
    details;
  return [
    product,
    dose_mg_l != null && formatQuantity(dose_mg_l, "mg_l"),
    acid_ml_per_litre != null && `${formatNumber(acid_ml_per_litre)} mL/L`,
    duration_min != null && formatQuantity(duration_min, "min"),
    residual_mg_l != null && t("residualFound", { residual_mg_l }),
    residual_ph != null && t("phFound", { ph: residual_ph }),
  ]
    .filter(Boolean)
    .join(" · ");
}

interface Props {
  kind: Treatment["kind"];
  value: Details;
  products: readonly Product[];
  onChange: (changes: Details) => void;
}

export function TreatmentDetails({ kind, value, products, onChange }: Props): JSX.Element | null {
  if (kind !== "flush" && !isChemical(kind)) return null;
  const number = (key: Exclude<keyof Details, "product">, max = 10_000) => ({
    min: 0,
    max,
    value: value[key],
    onChange: (typed: number | null) => onChange({ [key]: typed }),
  });
  const product = {
    label: t("product"),
    value: value.product ?? "",
    onChange: (name: string) => onChange({ product: name || null }),
  };
  const kept = isChemical(kind) ? productsFor(kind, products).map(({ name }) => name) : [];
  const names = [...new Set(["", ...kept, product.value])];
  return (
    <div class="fields">
      {kept.length > 0 && (
        <Select
          {...product}
          options={names.map((name) => ({ value: name, label: name || t("unlisted") }))}
        />
      )}
      {isChemical(kind) && kept.length === 0 && <TextField {...product} maxLength={200} />}
      {kind === "chlorine" && (
        <NumberField {...number("dose_mg_l")} label={t("dose")} unit="mg_l" />
      )}
      {kind === "acid" && (
        <NumberField {...number("acid_ml_per_litre", 100)} label={t("dose")} suffix="mL/L" />
      )}
      <NumberField {...number("duration_min")} label={t("duration")} unit="min" />
      {kind === "chlorine" && (
        <NumberField {...number("residual_mg_l")} label={t("residual")} unit="mg_l" />
      )}
      {kind === "acid" && <NumberField {...number("residual_ph", 14)} label={t("ph")} />}
    </div>
  );
}
