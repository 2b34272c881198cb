import type { JSX } from "preact";
import { defineText } from "../../i18n";
import { can } from "../../shell";
import { type PageTab, PageTabs } from "../../shell/PageTabs";
import { Page } from "../../ui";
import { Products } from "./Products";
import { Results } from "./Results";
import { Routines } from "./Routines";
import { WorkList } from "./WorkList";

const planText = defineText("care/plan");
const t = defineText("care/work");

const manages = () => can("manager");

const TABS: PageTab<object>[] = [
  { name: "list", label: () => t("list"), Panel: WorkList },
  { name: "results", label: () => t("results"), Panel: Results },
  { name: "routines", label: () => t("routines"), Panel: Routines, when: manages },
  { name: "products", label: () => planText("products"), Panel: Products, when: manages },
];

export default function WorkPage(): JSX.Element {
  return (
    <Page title={t("title")}>
      <PageTabs tabs={TABS} props={{}} />
    </Page>
  );
}
