import type { ComponentProps, JSX } from "preact";
import { api, call, type Schemas, useAction } from "../api";
import { defineText, formatDate, formatQuantity } from "../i18n";
import { href, navigate } from "../shell";
import { OptionalSelect, optionalText } from "../shell/settings/controls";
import {
  Button,
  Card,
  ErrorNotice,
  Form,
  LinkButton,
  NumberField,
  type Option,
  TextArea,
  TextField,
  toast,
} from "../ui";
import { useFields } from "../ui/useFields";
import { CompensatingSelect } from "./CompensatingSelect";
import type { Block, EmitterModel, Station, WaterSource } from "./lists";

const t = defineText("farms/blocks");
const common = defineText("settings");
const label = defineText("farms/fields");

type Visit = Schemas["EvaluationSummary"];
type Values = Omit<Block, "id" | "created_at" | "archived">;
type NumberName = {
  [Name in keyof Values]: number | null extends Values[Name] ? Name : never;
}[keyof Values];

const BLANK: Values = {
  name: "",
  crop: null,
  area_ha: null,
  emitter_spacing_m: null,
  lateral_spacing_m: null,
  lateral_count: null,
  emitters_per_lateral: null,
  lateral_length_m: null,
  lateral_diameter_mm: null,
  slope_pct: null,
  emitters_per_plant: null,
  inlet_pressure_kpa: null,
  emitter_model_id: null,
  compensating: null,
  water_source_id: null,
  station_id: null,
  irrigations_per_year: null,
  required_l: null,
  run_time_h: null,
  flow_limit_pct: 75,
  baseline_evaluation_id: null,
  notes: null,
};

interface Props {
  /** Null for a new one. */
  block: Block | null;
  models: EmitterModel[];
  sources: WaterSource[];
  stations: Station[];
  visits: Visit[];
}

const named = ({ id, name }: { id: string; name: string }) => ({ value: id, label: name });

function baselineOptions(visits: Visit[], chosen: string | null): Option<string>[] {
  const options = visits.map(({ id, dated_at, result }) => ({
    value: id,
    label: `${formatDate(dated_at)} · ${formatQuantity(result.mean_flow_l_h, "l_h")}`,
  }));
  const isGone = chosen !== null && !visits.some((visit) => visit.id === chosen);
  return isGone ? [...options, { value: chosen, label: t("removedVisit") }] : options;
}

export function BlockForm({ block, models, sources, stations, visits }: Props): JSX.Element {
  const { values, bind, changes } = useFields<Values>(block ?? BLANK);
  const save = useAction(async () => {
    const saved = await call(
      block
        ? api.PATCH("/api/v1/blocks/{block_id}", {
            params: { path: { block_id: block.id } },
            body: changes(),
          })
        : api.POST("/api/v1/blocks", { body: { ...changes(), name: values.name } }),
    );
    toast(saved.name === values.name.trim() ? common("saved") : t("savedAs", { name: saved.name }));
    navigate("/settings/blocks");
  });
  const number = (name: NumberName, props: Partial<ComponentProps<typeof NumberField>>) => (
    <NumberField {...props} {...bind(name)} label={label(name)} />
  );
  const model = models.find(({ id }) => id === values.emitter_model_id);
  const modelSays = model !== undefined && (model.compensating !== null || model.x !== null);

  return (
    <Form onSubmit={save.run}>
      <Card>
        <p class="muted small">{t("onlyName")}</p>
        <div class="fields">
          <TextField {...bind("name")} label={label("name")} maxLength={200} required />
          <TextField {...optionalText(bind("crop"))} label={label("crop")} maxLength={200} />
          {number("area_ha", { unit: "ha", min: 0.0001, max: 100_000 })}
        </div>
        <TextArea
          {...optionalText(bind("notes"))}
          label={label("notes")}
          rows={2}
          maxLength={10_000}
        />
      </Card>
      <Card title={t("equipment")}>
        <div class="fields">
          <OptionalSelect
            {...bind("emitter_model_id")}
            label={label("emitter_model_id")}
            options={models.map(named)}
          />
          {!modelSays && (
            <CompensatingSelect {...bind("compensating")} hint={t("compensatingHint")} />
          )}
          <OptionalSelect
            {...bind("water_source_id")}
            label={label("water_source_id")}
            options={sources.map(named)}
          />
          <OptionalSelect
            {...bind("station_id")}
            label={label("station_id")}
            options={stations.map(named)}
          />
        </div>
      </Card>
      <Card title={t("irrigation")}>
        <div class="fields">
          {number("required_l", { unit: "l", min: 0.001, max: 100_000, hint: t("requiredHint") })}
          {number("run_time_h", { unit: "h", min: 0.001, max: 1000 })}
          {number("irrigations_per_year", { min: 1, max: 10_000, hint: t("ownIrrigations") })}
          <NumberField
            label={label("flow_limit_pct")}
            hint={t("limitHint")}
            unit="pct"
            min={1}
            max={99}
            value={values.flow_limit_pct}
            // The field is required, so a blank is never submitted.
            onChange={(value) => bind("flow_limit_pct").onChange(value as number)}
            required
          />
          {visits.length > 0 && (
            <OptionalSelect
              {...bind("baseline_evaluation_id")}
              label={label("baseline_evaluation_id")}
              hint={t("baselineHint")}
              none={t("firstVisit")}
              options={baselineOptions(visits, block?.baseline_evaluation_id ?? null)}
            />
          )}
        </div>
      </Card>
      <Card title={t("layout")} subtitle={t("layoutHint")}>
        <div class="fields">
          {number("emitter_spacing_m", { unit: "m", min: 0.02, max: 50 })}
          {number("lateral_spacing_m", { unit: "m", min: 0.05, max: 50 })}
          {number("lateral_count", { integer: true, min: 1, max: 100_000 })}
          {number("emitters_per_lateral", { integer: true, min: 1, max: 100_000 })}
          {number("lateral_length_m", { unit: "m", min: 0.1, max: 2000 })}
          {number("lateral_diameter_mm", { unit: "mm", min: 2, max: 200 })}
          {number("inlet_pressure_kpa", { unit: "kpa", min: 1, max: 2000 })}
          {number("emitters_per_plant", { min: 1, max: 1000 })}
          {number("slope_pct", { unit: "pct", min: -100, max: 100, hint: t("slopeHint") })}
        </div>
      </Card>
      <ErrorNotice error={save.error} />
      <div class="row">
        <Button type="submit" variant="primary" busy={save.busy}>
          {common("save")}
        </Button>
        <LinkButton href={href("/settings/blocks")}>{common("cancel")}</LinkButton>
      </div>
    </Form>
  );
}
