import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { useLoad } from "../../api";
import { type Block, type EmitterModel, loadBlocks, loadEmitterModels } from "../../farms/lists";
import { defineText } from "../../i18n";
import { type PageProps, setQuery } from "../../shell";
import { Loaded, Page, Select, Tabs } from "../../ui";
import { ChristiansenTab } from "./ChristiansenTab";
import { LongestTab } from "./LongestTab";
import { formFromQuery, fromBlock, type LateralForm } from "./lateralForm";
import { usePicker } from "./ModelPicker";
import { ProfileTab } from "./ProfileTab";

const t = defineText("design/lateral");

const PANELS = { profile: ProfileTab, longest: LongestTab, christiansen: ChristiansenTab };
const TABS = Object.keys(PANELS) as (keyof typeof PANELS)[];

interface CalculationsProps {
  query: URLSearchParams;
  /** The block to start from, and its emitter model. */
  block?: Block | undefined;
  model?: EmitterModel | undefined;
}

function Calculations({ query, block, model }: CalculationsProps): JSX.Element {
  const [form, setForm] = useState(() => ({
    ...formFromQuery(query),
    ...(block && fromBlock(block, model)),
  }));
  const change = (values: Partial<LateralForm>) => setForm((before) => ({ ...before, ...values }));
  const picker = usePicker(query.get("model") ?? "", change);
  const tab = TABS.find((name) => name === query.get("tab")) ?? "profile";
  const Panel = PANELS[tab];
  return (
    <Tabs
      label={t("calculations")}
      value={tab}
      options={TABS.map((value) => ({ value, label: t(value) }))}
      onChange={(name) => setQuery({ tab: name })}
    >
      <Panel form={form} change={change} picker={picker} block={block} />
    </Tabs>
  );
}

export default function LateralsPage({ query }: PageProps): JSX.Element {
  const farm = useLoad(() => Promise.all([loadBlocks(), loadEmitterModels()]));
  const chosen = query.get("block") ?? "";
  const offered = (farm.data?.[0] ?? []).filter(({ id, archived }) => !archived || id === chosen);
  const choice = offered.length > 0 && (
    <Select
      label={t("fromBlock")}
      value={chosen}
      options={[
        { value: "", label: t("noBlock") },
        ...offered.map(({ id, name }) => ({ value: id, label: name })),
      ]}
      onChange={(block) => setQuery({ block })}
    />
  );
  return (
    <Page title={t("title")} subtitle={t("subtitle")} actions={choice}>
      {chosen ? (
        <Loaded state={farm}>
          {([blocks, models]) => {
            const block = blocks.find(({ id }) => id === chosen);
            const model = models.find(({ id }) => id === block?.emitter_model_id);
            return <Calculations key={chosen} query={query} block={block} model={model} />;
          }}
        </Loaded>
      ) : (
        <Calculations query={query} />
      )}
    </Page>
  );
}
