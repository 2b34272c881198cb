import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { defineText } from "../../i18n";
import { type PageProps, setQuery } from "../../shell";
import { Page, Tabs } from "../../ui";
import { ChristiansenTab } from "./ChristiansenTab";
import { LongestTab } from "./LongestTab";
import { formFromQuery, type LateralForm } from "./lateralForm";
import { usePicker } from "./ModelPicker";
import { ProfileTab } from "./ProfileTab";

const t = defineText("design/lateral");

const PANELS = { profile: ProfileTab, longest: LongestTab, christiansen: ChristiansenTab };
const TABS = Object.keys(PANELS) as (keyof typeof PANELS)[];

export default function LateralsPage({ query }: PageProps): JSX.Element {
  const [form, setForm] = useState(() => formFromQuery(query));
  const change = (values: Partial<LateralForm>) => setForm((before) => ({ ...before, ...values }));
  const picker = usePicker(query.get("model") ?? "", change);
  const tab = TABS.find((name) => name === query.get("tab")) ?? "profile";
  const Panel = PANELS[tab];
  return (
    <Page title={t("title")} subtitle={t("subtitle")}>
      <Tabs
        label={t("calculations")}
        value={tab}
        options={TABS.map((value) => ({ value, label: t(value) }))}
        onChange={(name) => setQuery({ tab: name })}
      >
        <Panel form={form} change={change} picker={picker} />
      </Tabs>
    </Page>
  );
}
