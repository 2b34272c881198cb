import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { useLoad } from "../api";
import { defineText, formatValue, NO_VALUE, withUnit } from "../i18n";
import { href } from "../shell";
import { SettingsPage } from "../shell/settings/SettingsPage";
import { Badge, Card, Checkbox, Empty, LinkButton, Loaded, Table, TextField } from "../ui";
import { type Block, loadBlocks, loadEmitterModels, loadStations, loadWaterSources } from "./lists";

const t = defineText("farms/blocks");
const common = defineText("settings");
const label = defineText("farms/fields");

const plain = (text: string) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

interface ListProps {
  blocks: Block[];
  equipment: { id: string; name: string }[];
}

function BlockList({ blocks, equipment }: ListProps): JSX.Element {
  const [search, setSearch] = useState("");
  const [withArchived, setWithArchived] = useState(false);
  const archivedCount = blocks.filter((block) => block.archived).length;
  const nameOf = (id: string | null) => equipment.find((item) => item.id === id)?.name ?? NO_VALUE;
  const shown = blocks.filter(
    (block) =>
      (withArchived || !block.archived) &&
      plain(`${block.name} ${block.crop ?? ""} ${nameOf(block.station_id)}`).includes(
        plain(search.trim()),
      ),
  );
  return (
    <>
      <div class="row bottom">
        <TextField
          class="grow"
          type="search"
          label={t("search")}
          value={search}
          onChange={setSearch}
        />
        {archivedCount > 0 && (
          <Checkbox
            label={t("showArchived", { count: archivedCount })}
            value={withArchived}
            onChange={setWithArchived}
          />
        )}
      </div>
      {shown.length === 0 ? (
        <Empty icon="search" title={t("noMatch")} />
      ) : (
        <Table<Block>
          caption={common("blocks")}
          rows={shown}
          rowKey={(block) => block.id}
          stacked
          columns={[
            {
              header: label("name"),
              cell: (block) => (
                <>
                  <a href={href(`/settings/blocks/${block.id}`)}>{block.name}</a>{" "}
                  {block.archived && <Badge>{label("archived")}</Badge>}
                </>
              ),
            },
            { header: label("crop"), cell: (block) => block.crop || NO_VALUE },
            {
              header: withUnit(label("area_ha"), "ha"),
              numeric: true,
              cell: (block) => formatValue(block.area_ha, "ha"),
            },
            { header: label("station_id"), cell: (block) => nameOf(block.station_id) },
            { header: label("emitter_model_id"), cell: (block) => nameOf(block.emitter_model_id) },
            { header: label("water_source_id"), cell: (block) => nameOf(block.water_source_id) },
          ]}
        />
      )}
    </>
  );
}

export default function BlocksPage(): JSX.Element {
  const state = useLoad(() =>
    Promise.all([loadBlocks(), loadEmitterModels(), loadWaterSources(), loadStations()]),
  );
  return (
    <SettingsPage section="blocks">
      <Card
        title={common("blocks")}
        actions={
          <LinkButton variant="primary" icon="plus" href={href("/settings/blocks/new")}>
            {t("addBlock")}
          </LinkButton>
        }
      >
        <Loaded state={state}>
          {([blocks, ...equipment]) =>
            blocks.length ? (
              <BlockList blocks={blocks} equipment={equipment.flat()} />
            ) : (
              <Empty title={t("noBlocks")}>{t("noBlocksHint")}</Empty>
            )
          }
        </Loaded>
      </Card>
    </SettingsPage>
  );
}
