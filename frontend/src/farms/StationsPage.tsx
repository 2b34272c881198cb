import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { api, call, useLoad } from "../api";
import { defineText, NO_VALUE } from "../i18n";
import { FormDialog, optionalText } from "../shell/settings/controls";
import { SettingsPage } from "../shell/settings/SettingsPage";
import { Checkbox, Empty, Loaded, TextArea, TextField } from "../ui";
import { useFields } from "../ui/useFields";
import { type EditorProps, EquipmentList } from "./EquipmentList";
import { type Block, loadBlocks, loadStations, type Station } from "./lists";

const t = defineText("farms/blocks");
const common = defineText("settings");
const label = defineText("farms/fields");

const ONE = "/api/v1/stations/{station_id}";
const paramsOf = (station_id: string) => ({ path: { station_id } });

function StationDialog({ item, onClose }: EditorProps<Station>): JSX.Element {
  const { values, bind, changes } = useFields<Omit<Station, "id">>(
    item ?? { name: "", notes: null },
  );
  const blocks = useLoad(loadBlocks);
  const [ticked, setTicked] = useState<Record<string, boolean>>({});
  // Remembered, so that saving again after a failure among the blocks adds no second station.
  const [id, setId] = useState(item?.id);
  const isOwn = (block: Block) => ticked[block.id] ?? block.station_id === id;

  async function save(): Promise<void> {
    const saved = await call(
      id
        ? api.PATCH(ONE, { params: paramsOf(id), body: changes() })
        : api.POST("/api/v1/stations", { body: values }),
    );
    setId(saved.id);
    for (const block of blocks.data ?? []) {
      if (isOwn(block) === (block.station_id === saved.id)) continue;
      const body = { station_id: isOwn(block) ? saved.id : null };
      await call(
        api.PATCH("/api/v1/blocks/{block_id}", { params: { path: { block_id: block.id } }, body }),
      );
    }
    onClose();
  }

  return (
    <FormDialog title={item?.name ?? t("addStation")} onSubmit={save} onClose={onClose}>
      <TextField {...bind("name")} label={label("name")} maxLength={200} required autoFocus />
      <TextArea
        {...optionalText(bind("notes"))}
        label={label("notes")}
        rows={2}
        maxLength={10_000}
      />
      <Loaded state={blocks}>
        {(all) => (
          <fieldset class="station-blocks">
            <legend>{t("itsBlocks")}</legend>
            {all
              .filter((block) => !block.archived || block.station_id === id)
              .map((block) => (
                <Checkbox
                  key={block.id}
                  label={block.name}
                  hint={block.station_id && block.station_id !== id && t("inOtherStation")}
                  value={isOwn(block)}
                  onChange={(own) => setTicked({ ...ticked, [block.id]: own })}
                />
              ))}
          </fieldset>
        )}
      </Loaded>
    </FormDialog>
  );
}

export default function StationsPage(): JSX.Element {
  return (
    <SettingsPage section="stations">
      <EquipmentList<Station>
        title={common("stations")}
        addLabel={t("addStation")}
        empty={<Empty title={t("noStations")}>{t("noStationsHint")}</Empty>}
        columns={[
          {
            header: label("notes"),
            cell: (station) => <span class="prose">{station.notes ?? NO_VALUE}</span>,
          },
        ]}
        load={loadStations}
        remove={(id) => call(api.DELETE(ONE, { params: paramsOf(id) }))}
        editor={StationDialog}
      />
    </SettingsPage>
  );
}
