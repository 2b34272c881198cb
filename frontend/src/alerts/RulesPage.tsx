import type { JSX } from "preact";
import { allPages, api, call, type Schemas, useLoad } from "../api";
import { defineText } from "../i18n";
import { type PageProps, setQuery } from "../shell";
import { Card, Loaded, Select } from "../ui";
import { DigestForm } from "./DigestForm";
import { Frame } from "./Frame";
import { RulesForm } from "./RulesForm";

const t = defineText("alerts/rules");

const FARM_RULES = "/api/v1/alert-rules";
const BLOCK_RULES = "/api/v1/blocks/{block_id}/alert-rules";

export default function RulesPage({ query }: PageProps): JSX.Element {
  const blockId = query.get("block") ?? "";
  const params = { path: { block_id: blockId } };
  const choices = useLoad(blockChoices);
  const digest = useLoad(() => call(api.GET("/api/v1/digest")));
  const rules = useLoad<Schemas["RulesOut"]>(
    () => (blockId ? call(api.GET(BLOCK_RULES, { params })) : call(api.GET(FARM_RULES))),
    [blockId],
  );

  async function save(body: Schemas["RulesIn"]): Promise<void> {
    if (blockId) await call(api.PUT(BLOCK_RULES, { params, body }));
    else await call(api.PUT(FARM_RULES, { body }));
    choices.reload();
  }

  const blocks = (choices.data ?? []).map(({ id, name, hasOwn }) => ({
    value: id,
    label: hasOwn ? t("ownRules", { name }) : name,
  }));
  return (
    <Frame>
      <Card>
        <Select
          label={t("scope")}
          hint={t(blockId ? "blockHelp" : "farmHelp")}
          value={blockId}
          onChange={(block) => setQuery({ block })}
          options={[{ value: "", label: t("wholeFarm") }, ...blocks]}
        />
        <Loaded state={rules}>
          {(loaded) => (
            <RulesForm
              key={blockId}
              rules={loaded}
              resetLabel={t(blockId ? "resetBlock" : "resetFarm")}
              onSave={save}
            />
          )}
        </Loaded>
      </Card>
      {!blockId && (
        <Card title={t("digest")}>
          <Loaded state={digest}>
            {(loaded) => <DigestForm digest={loaded} onSaved={digest.reload} />}
          </Loaded>
        </Card>
      )}
    </Frame>
  );
}

async function blockChoices(): Promise<{ id: string; name: string; hasOwn: boolean }[]> {
  const [blocks, rules] = await Promise.all([
    allPages((window) =>
      call(api.GET("/api/v1/blocks", { params: { query: { archived: false, ...window } } })),
    ),
    call(api.GET(FARM_RULES)),
  ]);
  return blocks.map(({ id, name }) => ({
    id,
    name,
    hasOwn: rules.blocks_with_overrides.includes(id),
  }));
}
