/** Asks for the one thing that a verdict lacked, and files it under the block's emitter model. */

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { api, call, useAction, useLoad } from "../api";
import { defineText } from "../i18n";
import { href, navigate, type PageProps } from "../shell";
import { OptionalSelect } from "../shell/settings/controls";
import {
  Button,
  Card,
  Checkbox,
  ErrorNotice,
  Form,
  Loaded,
  NumberField,
  Page,
  TextField,
  toast,
} from "../ui";
import { useFields } from "../ui/useFields";
import { type Block, type EmitterModel, loadBlocks, loadEmitterModels } from "./lists";

const t = defineText("farms/blocks");
const common = defineText("settings");
const label = defineText("farms/fields");

interface FiguresProps {
  block: Block;
  /** The other blocks in use that have no emitter model. */
  others: Block[];
  /** Undefined for a new one. */
  model: EmitterModel | undefined;
}

function NominalForm({ block, others, model }: FiguresProps): JSX.Element {
  const { values, bind } = useFields({
    name: model?.name ?? "",
    nominal_flow_l_h: model?.nominal_flow_l_h ?? null,
    nominal_pressure_kpa: model?.nominal_pressure_kpa ?? null,
  });
  const [alsoOthers, setAlsoOthers] = useState(false);
  // Remembered, so that saving again after a failure among the blocks adds no second model.
  const [modelId, setModelId] = useState(model?.id);
  const save = useAction(async () => {
    const { id } = await call(
      modelId
        ? api.PATCH("/api/v1/emitter-models/{model_id}", {
            params: { path: { model_id: modelId } },
            body: values,
          })
        : api.POST("/api/v1/emitter-models", { body: values }),
    );
    setModelId(id);
    for (const each of alsoOthers ? [block, ...others] : [block]) {
      const params = { path: { block_id: each.id } };
      await call(
        api.PATCH("/api/v1/blocks/{block_id}", { params, body: { emitter_model_id: id } }),
      );
    }
    toast(common("saved"));
    navigate(`/blocks/${block.id}`);
  });
  return (
    <Form onSubmit={save.run}>
      {!model && <TextField {...bind("name")} label={t("modelName")} maxLength={200} required />}
      <div class="fields">
        <NumberField
          {...bind("nominal_flow_l_h")}
          label={label("nominal_flow_l_h")}
          unit="l_h"
          min={0.01}
          required
        />
        <NumberField
          {...bind("nominal_pressure_kpa")}
          label={label("nominal_pressure_kpa")}
          unit="kpa"
          min={1}
        />
      </div>
      {others.length > 0 && (
        <Checkbox
          label={t("alsoOthers", { count: others.length })}
          value={alsoOthers}
          onChange={setAlsoOthers}
        />
      )}
      {model && <p class="muted small">{t("modelShared")}</p>}
      <ErrorNotice error={save.error} />
      <Button type="submit" variant="primary" busy={save.busy}>
        {common("save")}
      </Button>
    </Form>
  );
}

function ModelChoice({
  block,
  models,
  blocks,
}: {
  block: Block;
  models: EmitterModel[];
  blocks: Block[];
}): JSX.Element {
  const { values, bind } = useFields({ id: block.emitter_model_id });
  return (
    <Card>
      <p>{t("nominalHint")}</p>
      {models.length > 0 && (
        <OptionalSelect
          {...bind("id")}
          label={label("emitter_model_id")}
          none={t("anotherModel")}
          options={models.map(({ id, name }) => ({ value: id, label: name }))}
        />
      )}
      <NominalForm
        key={values.id}
        others={blocks.filter(
          (each) => each.id !== block.id && !each.archived && !each.emitter_model_id,
        )}
        block={block}
        model={models.find(({ id }) => id === values.id)}
      />
    </Card>
  );
}

export default function NominalFlowPage({ params }: PageProps): JSX.Element {
  const block_id = params.id ?? "";
  const state = useLoad(
    () =>
      Promise.all([
        call(api.GET("/api/v1/blocks/{block_id}", { params: { path: { block_id } } })),
        loadEmitterModels(),
        loadBlocks(),
      ]),
    [block_id],
  );
  const back = state.data && { href: href(`/blocks/${block_id}`), label: state.data[0].name };
  return (
    <Page title={label("nominal_flow_l_h")} back={back} narrow>
      <Loaded state={state}>
        {([block, models, blocks]) => <ModelChoice block={block} models={models} blocks={blocks} />}
      </Loaded>
    </Page>
  );
}
