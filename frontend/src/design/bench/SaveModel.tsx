import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { allPages, api, call, type Schemas, useAction, useLoad } from "../../api";
import { defineText } from "../../i18n";
import { can } from "../../shell";
import { Button, Dialog, ErrorNotice, Form, Select, TextField, toast } from "../../ui";

const t = defineText("design/bench");

type Values = Partial<Schemas["EmitterModelIn"]>;

export function loadModels(): Promise<Schemas["EmitterModelOut"][]> {
  return allPages((query) => call(api.GET("/api/v1/emitter-models", { params: { query } })));
}

/** Only what the test found, so that it never blanks what a model already knows. */
function known(values: Values): Values {
  const found = Object.entries(values).filter(([name, value]) =>
    name === "k_pressure_unit" ? values.k != null : value != null,
  );
  return Object.fromEntries(found);
}

/** A button that saves figures as a new emitter model, or into one the farm has. For managers. */
export function SaveModel({ values }: { values: Values }): JSX.Element | null {
  const [open, setOpen] = useState(false);
  if (!can("manager")) return null;
  return (
    <>
      <Button size="small" icon="plus" onClick={() => setOpen(true)}>
        {t("save")}
        {values.name && <span class="visually-hidden">: {values.name}</span>}
      </Button>
      {open && <SaveDialog values={known(values)} onClose={() => setOpen(false)} />}
    </>
  );
}

function SaveDialog({ values, onClose }: { values: Values; onClose: () => void }): JSX.Element {
  const { name: suggested, ...figures } = values;
  const models = useLoad(loadModels);
  const [target, setTarget] = useState("");
  const [name, setName] = useState(suggested ?? "");
  const save = useAction(async () => {
    const saved = await call(
      target
        ? api.PATCH("/api/v1/emitter-models/{model_id}", {
            params: { path: { model_id: target } },
            body: figures,
          })
        : api.POST("/api/v1/emitter-models", {
            body: { source: t("benchSource"), ...figures, name },
          }),
    );
    toast(t("saved", { name: saved.name }));
    onClose();
  });
  const existing = (models.data ?? []).map((model) => ({ value: model.id, label: model.name }));
  return (
    <Dialog title={t("save")} onClose={onClose}>
      <Form onSubmit={save.run}>
        <Select
          label={t("saveInto")}
          hint={target && t("replaces")}
          value={target}
          onChange={setTarget}
          options={[{ value: "", label: t("newModel") }, ...existing]}
        />
        {!target && (
          <TextField label={t("name")} value={name} onChange={setName} maxLength={200} required />
        )}
        <ErrorNotice error={save.error ?? models.error} />
        <div class="row end">
          <Button type="submit" variant="primary" busy={save.busy}>
            {t("confirmSave")}
          </Button>
        </div>
      </Form>
    </Dialog>
  );
}
