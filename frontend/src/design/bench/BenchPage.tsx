import type { JSX } from "preact";
import { defineText } from "../../i18n";
import { type PageProps, setQuery } from "../../shell";
import { Page, Tabs } from "../../ui";
import { Catalogue } from "./Catalogue";
import { EmitterBench } from "./EmitterBench";
import { FrictionBench } from "./FrictionBench";
import { HeadLossBench } from "./HeadLossBench";
import { LocalLossBench } from "./LocalLossBench";
import { BurstBench, DiameterBench } from "./WallBench";

const t = defineText("design/bench");

const PANELS = {
  emitter: EmitterBench,
  diameter: DiameterBench,
  burst: BurstBench,
  headLoss: HeadLossBench,
  friction: FrictionBench,
  localLoss: LocalLossBench,
  catalogue: Catalogue,
};
const TABS = Object.keys(PANELS) as (keyof typeof PANELS)[];

export default function BenchPage({ query }: PageProps): JSX.Element {
  const tab = TABS.find((name) => name === query.get("tab")) ?? "emitter";
  const Panel = PANELS[tab];
  return (
    <Page title={t("title")} subtitle={t("subtitle")}>
      <Tabs
        label={t("tests")}
        value={tab}
        options={TABS.map((value) => ({ value, label: t(value) }))}
        onChange={(name) => setQuery({ tab: name })}
      >
        <Panel />
      </Tabs>
    </Page>
  );
}
