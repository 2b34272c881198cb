import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { ImportLink } from "../meters/ImportLink";
import { can } from "../shell";
import { Page } from "../ui";
import { ExportCard } from "./ExportCard";
import { FarmCard } from "./FarmCard";
import { ImportCard } from "./ImportCard";
import { PastImports } from "./PastImports";
import "./sheets.css";
import { defineText } from "../i18n";

const t = defineText("sheets/page");

export default function SheetsPage(): JSX.Element {
  // Counts imports and undos, after which everything on the page is out of date.
  const [changes, setChanges] = useState(0);
  const onChange = () => setChanges((count) => count + 1);
  return (
    <Page title={t("title")} subtitle={t("subtitle")}>
      {can("manager") && <ImportCard changes={changes} onImported={onChange} />}
      {can("manager") && <PastImports changes={changes} onUndone={onChange} />}
      {can("manager") && <ImportLink />}
      <ExportCard changes={changes} />
      {can("manager") && <FarmCard changes={changes} onImported={onChange} />}
    </Page>
  );
}
