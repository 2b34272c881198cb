import type { ComponentProps, JSX } from "preact";
import { api, call } from "../api";
import { defineText, formatNumber, formatValue, NO_VALUE, withUnit } from "../i18n";
import { href, pressureOptions } from "../shell";
import { FormDialog, OptionalSelect, optionalText } from "../shell/settings/controls";
import { SettingsPage } from "../shell/settings/SettingsPage";
import { Empty, LinkButton, NumberField, Select, TextArea, TextField } from "../ui";
import { useFields } from "../ui/useFields";
import { CompensatingSelect } from "./CompensatingSelect";
import { type EditorProps, EquipmentList } from "./EquipmentList";
import { type EmitterModel, loadEmitterModels } from "./lists";

const t = defineText("farms/blocks");
const common = defineText("settings");
const label = defineText("farms/fields");

type Values = Omit<EmitterModel, "id">;
type NumberName = {
  [Name in keyof Values]: number extends Values[Name] ? Name : never;
}[keyof Values];

const ONE = "/api/v1/emitter-models/{model_id}";
const KINDS = ["dripper", "tape", "microsprinkler"] as const;
const BLANK: Values = {
  name: "",
  manufacturer: null,
  kind: null,
  k: null,
  k_pressure_unit: "kpa",
  x: null,
  nominal_flow_l_h: null,
  nominal_pressure_kpa: null,
  cvf_pct: null,
  compensating: null,
  compensating_min_kpa: null,
  compensating_max_kpa: null,
  kl: null,
  inner_diameter_mm: null,
  spacing_m: null,
  source: null,
};

const paramsOf = (model_id: string) => ({ path: { model_id } });

function ModelDialog({ item, onClose }: EditorProps<EmitterModel>): JSX.Element {
  const { values, bind, changes } = useFields<Values>(item ?? BLANK);
  const save = () =>
    call(
      item
        ? api.PATCH(ONE, { params: paramsOf(item.id), body: changes() })
        : api.POST("/api/v1/emitter-models", { body: values }),
    ).then(onClose);
  const number = (name: NumberName, props: Partial<ComponentProps<typeof NumberField>>) => (
    <NumberField {...props} {...bind(name)} label={label(name)} />
  );
  return (
    <FormDialog title={item?.name ?? t("addModel")} wide onSubmit={save} onClose={onClose}>
      <p class="muted small">{t("onlyName")}</p>
      <div class="fields">
        <TextField {...bind("name")} label={label("name")} maxLength={200} required autoFocus />
        <TextField
          {...optionalText(bind("manufacturer"))}
          label={label("manufacturer")}
          maxLength={200}
        />
        <OptionalSelect
          {...bind("kind")}
          label={label("kind")}
          options={KINDS.map((kind) => ({ value: kind, label: t(kind) }))}
        />
        {number("nominal_flow_l_h", { unit: "l_h", min: 0.01, max: 10_000 })}
        {number("nominal_pressure_kpa", { unit: "kpa", min: 1, max: 2000 })}
        {number("cvf_pct", { unit: "pct", min: 0, max: 100 })}
      </div>
      <div class="fields">
        <CompensatingSelect {...bind("compensating")} hint={t("compensatingHint")} />
        {values.compensating && number("compensating_min_kpa", { unit: "kpa", min: 0, max: 2000 })}
        {values.compensating && number("compensating_max_kpa", { unit: "kpa", min: 1, max: 2000 })}
      </div>
      <div class="fields">
        {number("k", { min: 1e-6, max: 10_000, hint: t("curveHint") })}
        <Select
          {...bind("k_pressure_unit")}
          label={label("k_pressure_unit")}
          options={pressureOptions()}
        />
        {number("x", { min: -0.5, max: 1.5, hint: t("exponentHint") })}
        {number("spacing_m", { unit: "m", min: 0.02, max: 50 })}
        {number("inner_diameter_mm", { unit: "mm", min: 2, max: 200 })}
        {number("kl", { min: 0, max: 50 })}
      </div>
      <TextArea
        {...optionalText(bind("source"))}
        label={label("source")}
        rows={2}
        maxLength={10_000}
      />
    </FormDialog>
  );
}

export default function EmittersPage(): JSX.Element {
  return (
    <SettingsPage section="emitters">
      <EquipmentList<EmitterModel>
        title={common("emitters")}
        addLabel={t("addModel")}
        actions={
          <LinkButton href={href("/bench")} icon="flask">
            {t("fromBench")}
          </LinkButton>
        }
        empty={<Empty title={t("noModels")}>{t("noModelsHint")}</Empty>}
        columns={[
          {
            header: withUnit(label("nominal_flow_l_h"), "l_h"),
            numeric: true,
            cell: (model) => formatValue(model.nominal_flow_l_h, "l_h"),
          },
          { header: label("x"), numeric: true, cell: (model) => formatNumber(model.x, 3) },
          {
            header: withUnit(label("cvf_pct"), "pct"),
            numeric: true,
            cell: (model) => formatValue(model.cvf_pct, "pct"),
          },
          {
            header: label("compensating"),
            cell: ({ compensating }) =>
              compensating === null ? NO_VALUE : common(compensating ? "yes" : "no"),
          },
        ]}
        load={loadEmitterModels}
        remove={(id) => call(api.DELETE(ONE, { params: paramsOf(id) }))}
        editor={ModelDialog}
      />
    </SettingsPage>
  );
}
