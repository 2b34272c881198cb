import type { JSX } from "preact";
import { defineText } from "../i18n";
import { href } from "../shell";
import { Card, LinkButton } from "../ui";

const t = defineText("meters");

/** The way from the Sheets page to the import of meter logs. */
export function ImportLink(): JSX.Element {
  return (
    <Card title={t("title")}>
      <p>{t("subtitle")}</p>
      <div class="row">
        <LinkButton icon="upload" href={href("/sheets/meters")}>
          {t("importLog")}
        </LinkButton>
      </div>
    </Card>
  );
}
