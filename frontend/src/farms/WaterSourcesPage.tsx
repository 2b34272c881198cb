import type { JSX } from "preact";
import { api, call } from "../api";
import { defineText, NO_VALUE } from "../i18n";
import { FormDialog, optionalText } from "../shell/settings/controls";
import { SettingsPage } from "../shell/settings/SettingsPage";
import { Checkbox, Empty, TextArea, TextField } from "../ui";
import { useFields } from "../ui/useFields";
import { type EditorProps, EquipmentList } from "./EquipmentList";
import { loadWaterSources, type WaterSource } from "./lists";

const t = defineText("farms/blocks");
const common = defineText("settings");
const label = defineText("farms/fields");

const ONE = "/api/v1/water-sources/{source_id}";
const paramsOf = (source_id: string) => ({ path: { source_id } });

function SourceDialog({ item, onClose }: EditorProps<WaterSource>): JSX.Element {
  const { values, bind, changes } = useFields<Omit<WaterSource, "id">>(
    item ?? { name: "", wastewater: false, notes: null },
  );
  const save = () =>
    call(
      item
        ? api.PATCH(ONE, { params: paramsOf(item.id), body: changes() })
        : api.POST("/api/v1/water-sources", { body: values }),
    ).then(onClose);
  return (
    <FormDialog title={item?.name ?? t("addSource")} onSubmit={save} onClose={onClose}>
      <TextField {...bind("name")} label={label("name")} maxLength={200} required autoFocus />
      <Checkbox {...bind("wastewater")} label={label("wastewater")} hint={t("wastewaterHint")} />
      <TextArea {...optionalText(bind("notes"))} label={label("notes")} maxLength={10_000} />
    </FormDialog>
  );
}

export default function WaterPage(): JSX.Element {
  return (
    <SettingsPage section="water">
      <EquipmentList<WaterSource>
        title={common("water")}
        addLabel={t("addSource")}
        empty={<Empty title={t("noSources")}>{t("noSourcesHint")}</Empty>}
        columns={[
          {
            header: label("wastewater"),
            cell: (source) => common(source.wastewater ? "yes" : "no"),
          },
          {
            header: label("notes"),
            cell: (source) => <span class="prose">{source.notes ?? NO_VALUE}</span>,
          },
        ]}
        load={loadWaterSources}
        remove={(id) => call(api.DELETE(ONE, { params: paramsOf(id) }))}
        editor={SourceDialog}
      />
    </SettingsPage>
  );
}
