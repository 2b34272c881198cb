import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Schemas } from "../../api";
import { defineText, PRESSURE_UNITS, type PressureUnit } from "../../i18n";
import { NumberField, Select } from "../../ui";
import { FieldGroup } from "../fields";
import { BORE, FRICTION_A, PERCENT, PRESSURE, SLOPE, SPACING, TEMPERATURE } from "../limits";
import { LAWS, type LateralForm, type NumberName } from "./lateralForm";
import { ModelPicker, type Picker } from "./ModelPicker";

const common = defineText("design/common");
const t = defineText("design/lateral");

/** The lateral that all three tabs work on. */
export interface LateralProps {
  form: LateralForm;
  change: (values: Partial<LateralForm>) => void;
  picker: Picker;
  /** The block whose figures the calculations start from. */
  block?: Schemas["BlockOut"] | undefined;
}

function binder({ form, change }: LateralProps) {
  return (name: NumberName) => ({
    value: form[name],
    onChange: (value: number | null) => change({ [name]: value }),
  });
}

export function LateralFields(props: LateralProps): JSX.Element {
  const { form, change } = props;
  const bind = binder(props);
  const units = Object.keys(PRESSURE_UNITS) as PressureUnit[];
  const compensates = (form.x !== null && form.x <= 0.2) || form.compensating_min_kpa !== null;
  return (
    <>
      <FieldGroup title={t("emitter")}>
        <ModelPicker picker={props.picker} />
        <NumberField label="k" hint={t("kHint")} required above={0} max={1e5} {...bind("k")} />
        <Select
          label={t("kUnit")}
          value={form.k_pressure_unit}
          onChange={(k_pressure_unit) => change({ k_pressure_unit })}
          options={units.map((value) => ({ value, label: PRESSURE_UNITS[value].symbol }))}
        />
        <NumberField label="x" hint={t("xHint")} required min={-0.5} max={1.5} {...bind("x")} />
        <NumberField label="CVf" hint={t("cvfHint")} {...PERCENT} {...bind("cvf_pct")} />
        {(compensates || form.compensating_max_kpa !== null) && (
          <>
            <NumberField label={t("rangeFrom")} {...PRESSURE} {...bind("compensating_min_kpa")} />
            <NumberField label={t("rangeTo")} {...PRESSURE} {...bind("compensating_max_kpa")} />
          </>
        )}
      </FieldGroup>
      <FieldGroup title={t("pipe")}>
        <NumberField label={common("bore")} required {...BORE} {...bind("diameter_mm")} />
        <NumberField label={common("spacing")} required {...SPACING} {...bind("spacing_m")} />
        <NumberField label={t("slope")} hint={t("slopeHint")} {...SLOPE} {...bind("slope_pct")} />
        <NumberField label="KL" hint={t("klHint")} min={0} max={50} {...bind("kl")} />
      </FieldGroup>
      <FrictionFields {...props} />
    </>
  );
}

function FrictionFields(props: LateralProps): JSX.Element {
  const { friction, insertion_a, insertion_b } = props.form;
  const bind = binder(props);
  const connectors = {
    hint: "hf = a·Q^b (m, L/h)",
    required: (insertion_a ?? insertion_b) !== null,
  };
  // Whatever differs from plain pipe is opened, so that nothing counts unseen.
  const unusual = friction !== "blasius" || connectors.required;
  const [open, setOpen] = useState(unusual);
  useEffect(() => setOpen((before) => before || unusual), [unusual]);
  const fitted = "J = a·Q^m/(D^n·H^e) (L/h, mm, m)";
  return (
    <details open={open} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>{t("frictionDetails")}</summary>
      <div class="fields">
        <Select
          label={t("law")}
          value={friction}
          onChange={(law) => props.change({ friction: law })}
          options={LAWS.map((value) => ({ value, label: t(value) }))}
        />
        {friction === "blasius" && (
          <NumberField label="a" hint="f = a·Re^(−1/4)" {...FRICTION_A} {...bind("friction_a")} />
        )}
        {friction === "swamee-jain" && (
          <NumberField
            label={t("roughness")}
            suffix="mm"
            min={0}
            max={0.5}
            {...bind("roughness_mm")}
          />
        )}
        {friction === "hazen-williams" && (
          <NumberField label="C" min={50} max={200} {...bind("hazen_williams_c")} />
        )}
        {friction === "fitted" && (
          <>
            <NumberField label="a" hint={fitted} required above={0} max={1e6} {...bind("loss_a")} />
            <NumberField label="m" required min={1} max={2.5} {...bind("loss_m")} />
            <NumberField label="n" min={0} max={8} {...bind("loss_n")} />
            <NumberField label="e" min={-0.5} max={0.5} {...bind("loss_e")} />
          </>
        )}
        <NumberField label={common("temperature")} {...TEMPERATURE} {...bind("temperature_c")} />
        <NumberField
          label={t("insertionA")}
          {...connectors}
          above={0}
          max={1}
          {...bind("insertion_a")}
        />
        <NumberField
          label={t("insertionB")}
          {...connectors}
          min={1}
          max={3.5}
          {...bind("insertion_b")}
        />
      </div>
    </details>
  );
}

export function HeadAtField(props: {
  value: "inlet" | "end";
  onChange: (value: "inlet" | "end") => void;
}): JSX.Element {
  return (
    <Select
      label={t("headAt")}
      {...props}
      options={[
        { value: "inlet", label: t("atInlet") },
        { value: "end", label: t("atEnd") },
      ]}
    />
  );
}
