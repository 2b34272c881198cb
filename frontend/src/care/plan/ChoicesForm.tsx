/** What only the farm can say about a chemical treatment. No dose is filled in for it. */

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { api, call, type Schemas, useAction } from "../../api";
import { defineText, message, noteText } from "../../i18n";
import { Button, ErrorNotice, Form, NumberField, Select } from "../../ui";
import { type Fields, useFields } from "../../ui/useFields";
import { type Chemical, type Product, productsFor } from "../chemicals";
import type { Ranges } from "../lists";
import type { Plan } from "../terms";
import { ProductDialog, productLabel } from "../work/Products";

const t = defineText("care/plan");

type Choices = Plan["choices"];
type Regime = Schemas["RegimeOut"]["regime"];

const SHARED = ["flow_m3_h", "mains_min", "injector_l_h"] as const;
const SENT: Record<Chemical, readonly (keyof Choices)[]> = {
  chlorine: ["chlorine_id", "regime", "dose_mg_l", "chlorine_min", ...SHARED],
  acid: ["acid_id", "target_ph", "bucket_l", "titration_ml", "acid_min", ...SHARED],
};
const AMOUNT = { min: 0, max: 1e6 };

interface PartProps extends Pick<Fields<Choices>, "values" | "bind"> {
  ranges: Ranges;
}

function ChlorineFields({ values, bind, ranges }: PartProps): JSX.Element {
  const chosen = ranges.regimes.find(({ regime }) => regime === values.regime);
  const [low_mg_l, high_mg_l] = chosen?.dose_mg_l ?? [];
  const [low_min, high_min] = chosen?.minutes ?? [];
  return (
    <>
      <Select<Regime | "">
        label={t("regime")}
        hint={chosen && t(`about_${chosen.regime}`, { residual_mg_l: chosen.residual_mg_l })}
        value={values.regime ?? ""}
        options={[
          { value: "", label: t("choose") },
          ...ranges.regimes.map(({ regime }) => ({ value: regime, label: t(regime) })),
        ]}
        onChange={(regime) => bind("regime").onChange(regime || null)}
      />
      {chosen && (
        <NumberField
          {...AMOUNT}
          {...bind("dose_mg_l")}
          label={t("dose")}
          unit="mg_l"
          hint={t("doseRange", { low_mg_l, high_mg_l })}
        />
      )}
      {chosen?.minutes && (
        <NumberField
          {...AMOUNT}
          {...bind("chlorine_min")}
          label={t("contact")}
          unit="min"
          hint={t("contactRange", { low_min, high_min })}
        />
      )}
    </>
  );
}

function AcidFields({ bind, ranges }: PartProps): JSX.Element {
  const [low_min, high_min] = ranges.acid_min;
  return (
    <>
      <NumberField {...AMOUNT} {...bind("target_ph")} label={t("targetPh")} hint={t("phRange")} />
      <NumberField
        {...AMOUNT}
        {...bind("acid_min")}
        label={t("contact")}
        unit="min"
        hint={t("contactRange", { low_min, high_min })}
      />
    </>
  );
}

function BucketTest({ bind, ranges }: PartProps): JSX.Element {
  return (
    <fieldset class="stack">
      <legend>{message("care.heading_bucket")}</legend>
      <ol class="remedy-steps">
        {ranges.bucket_test.map((step) => (
          <li key={step.code}>{noteText(step)}</li>
        ))}
      </ol>
      <div class="fields">
        <NumberField {...AMOUNT} {...bind("bucket_l")} label={t("bucket")} unit="l" />
        <NumberField {...AMOUNT} {...bind("titration_ml")} label={t("titration")} unit="ml" />
      </div>
    </fieldset>
  );
}

function SystemFields({ bind }: PartProps): JSX.Element {
  return (
    <div class="fields">
      <NumberField
        {...AMOUNT}
        {...bind("mains_min")}
        label={t("mains")}
        hint={t("mainsHint")}
        unit="min"
      />
      <NumberField
        {...AMOUNT}
        {...bind("flow_m3_h")}
        label={t("flow")}
        hint={t("flowHint")}
        unit="m3_h"
      />
      <NumberField
        {...AMOUNT}
        {...bind("injector_l_h")}
        label={t("injector")}
        hint={t("injectorHint")}
        unit="l_h"
      />
    </div>
  );
}

interface Props {
  chemical: Chemical;
  plan: Plan;
  products: readonly Product[];
  ranges: Ranges;
  onEdit: () => void;
  onSaved: (plan: Plan) => void;
  onProductAdded: () => void;
}

export function ChoicesForm(props: Props): JSX.Element {
  const { chemical, plan, ranges } = props;
  const [adding, setAdding] = useState(false);
  const { values, bind: bindPlainly } = useFields(plan.choices);
  const productKey = `${chemical}_id` as const;

  // The stored bucket test was made with the stored acid, for the stored target.
  const bind: typeof bindPlainly = (key) => ({
    value: values[key],
    onChange: (value) => {
      const isStored = values.titration_ml === plan.choices.titration_ml;
      if (isStored && ["acid_id", "target_ph", "bucket_l"].includes(key))
        bindPlainly("titration_ml").onChange(null);
      bindPlainly(key).onChange(value);
      props.onEdit();
    },
  });

  const save = useAction(async () => {
    const params = { path: { block_id: plan.block_id } };
    const body = Object.fromEntries(SENT[chemical].map((key) => [key, values[key]]));
    props.onSaved(await call(api.PATCH("/api/v1/blocks/{block_id}/plan", { params, body })));
  });

  function added(product?: Product): void {
    setAdding(false);
    if (!product) return;
    bind(productKey).onChange(product.id);
    props.onProductAdded();
  }

  const part = { values, bind, ranges };
  const options = productsFor(chemical, props.products).map((product) => ({
    value: product.id,
    label: productLabel(product),
  }));
  return (
    <>
      {/* Text that is no number changes no value, and must still take the old dose away. */}
      <div onInput={props.onEdit}>
        <Form onSubmit={save.run}>
          <div class="fields">
            <div class="stack tight">
              <Select
                label={t("product")}
                value={values[productKey] ?? ""}
                options={[{ value: "", label: t("choose") }, ...options]}
                onChange={(id) => bind(productKey).onChange(id || null)}
              />
              <Button size="small" variant="quiet" icon="plus" onClick={() => setAdding(true)}>
                {t("addProduct")}
              </Button>
            </div>
            {chemical === "chlorine" ? <ChlorineFields {...part} /> : <AcidFields {...part} />}
          </div>
          {chemical === "acid" && <BucketTest {...part} />}
          <SystemFields {...part} />
          <ErrorNotice error={save.error} />
          <div class="row">
            <Button type="submit" variant="primary" busy={save.busy}>
              {t("workOut")}
            </Button>
          </div>
        </Form>
      </div>
      {adding && <ProductDialog item={null} chemical={chemical} onClose={added} />}
    </>
  );
}
