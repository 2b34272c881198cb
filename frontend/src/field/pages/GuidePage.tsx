/** The field guide. Each line of a section's message is one step. */

import type { JSX } from "preact";
import { defineText } from "../../i18n";
import { href } from "../../shell";
import { Card, Page } from "../../ui";

const pagesText = defineText("field/pages");
const t = defineText("fieldGuide");

const SECTIONS = [
  "before",
  "measuring",
  "cups",
  "two",
  "walk",
  "verdict",
  "safe",
  "wastewater",
] as const;

export default function GuidePage(): JSX.Element {
  return (
    <Page title={t("title")} back={{ href: href("/field"), label: pagesText("home") }} narrow>
      {SECTIONS.map((section) => (
        <Card key={section} title={t(`${section}Title`)}>
          <ul class="stack tight">
            {t(section)
              .split("\n")
              .map((step) => (
                <li key={step}>{step}</li>
              ))}
          </ul>
        </Card>
      ))}
    </Page>
  );
}
