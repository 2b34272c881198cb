/** Which treatments have worked, and the cases behind each figure. */

import type { JSX } from "preact";
import type { Schemas } from "../../api";
import { defineText, formatDate, formatNumber, NO_VALUE, noteText } from "../../i18n";
import { treatmentName } from "../../maintenance/TreatmentForm";
import { href } from "../../shell";
import { Freshness } from "../../shell/SavedPage";
import { Badge, Card, type Column, Empty, Loaded, Table } from "../../ui";
import { Updating, useOutcomes } from "./loading";

const shared = defineText("dashboard");
const t = defineText("care/work");

export type Case = Schemas["CaseOut"];
type TrackRecord = Schemas["TrackRecordOut"];

export function whatWasDone({ kinds, products }: Case | TrackRecord): string {
  const names = kinds.map(treatmentName).join(" + ");
  return products.length ? `${names} (${products.join(", ")})` : names;
}

function recovery({ median_recovered_pct: median, measured }: TrackRecord): string {
  return median === null ? NO_VALUE : t("points", { points: formatNumber(median, 1), measured });
}

function recordColumns(): Column<TrackRecord>[] {
  return [
    { header: t("treatment"), cell: whatWasDone },
    {
      header: t("cases"),
      cell: ({ cases, few_cases }) => (
        <span>
          {cases} {few_cases && <Badge>{t("fewCases")}</Badge>}
        </span>
      ),
    },
    { header: t("helped"), cell: ({ helped, cases }) => t("outOf", { count: helped, cases }) },
    { header: t("cleared"), cell: ({ cleared, cases }) => t("outOf", { count: cleared, cases }) },
    { header: t("recovered"), cell: recovery },
  ];
}

function caseColumns(): Column<Case>[] {
  return [
    {
      header: shared("block"),
      cell: ({ block_id, block_name }) => (
        <a href={href(`/blocks/${block_id}`, { tab: "treatments" })}>{block_name}</a>
      ),
    },
    { header: t("treatment"), cell: whatWasDone },
    { header: t("checked"), cell: ({ checked_on }) => formatDate(checked_on) },
    { header: t("cameBack"), cell: ({ finding }) => noteText(finding) },
    { header: t("cleared"), cell: ({ cleared }) => t(cleared ? "yes" : "no") },
  ];
}

export function Results(): JSX.Element {
  const outcomes = useOutcomes();
  return (
    <>
      {outcomes.staleSince !== null && <Freshness state={outcomes} />}
      <Updating count={outcomes.data?.updating_count ?? 0} />
      <Loaded state={outcomes}>
        {({ treatments, cases }) =>
          cases.length === 0 ? (
            <Card>
              <Empty icon="chart" title={t("noCases")}>
                {t("aboutCases")}
              </Empty>
            </Card>
          ) : (
            <>
              <Card title={t("whatWorked")} subtitle={`${t("aboutCases")} ${t("aboutFigures")}`}>
                <Table
                  caption={t("whatWorked")}
                  rows={treatments}
                  columns={recordColumns()}
                  stacked
                />
              </Card>
              <Card title={t("cases")}>
                <Table caption={t("cases")} rows={cases} columns={caseColumns()} stacked />
              </Card>
            </>
          )
        }
      </Loaded>
    </>
  );
}
