import type { JSX } from "preact";
import { defineText, formatDate, formatQuantity } from "../i18n";
import { Badge, Table } from "../ui";
import type { Preview } from "./requests";

const t = defineText("sheets/page");

const TONES = { new: "good", known: "neutral", changed: "warn" } as const;

/** The evaluations found in a file. A wrong unit shows at once in their mean flows. */
export function EvaluationTable({ preview }: { preview: Preview }): JSX.Element | null {
  const rows = preview.evaluations;
  if (rows.length === 0) return null;
  const count = preview.new_count + preview.known_count + preview.changed_count;
  return (
    <section class="stack tight">
      <h3>{t("evaluations")}</h3>
      <Table
        caption={t("evaluations")}
        rows={rows}
        pageSize={10}
        stacked
        columns={[
          {
            header: t("block"),
            cell: (row) => (
              <span>
                {row.block || "–"}{" "}
                {row.new_block && <span class="muted small">({t("newBlock")})</span>}
              </span>
            ),
          },
          { header: t("date"), cell: (row) => formatDate(row.date) },
          rows.some((row) => row.visit) && { header: t("visit"), cell: (row) => row.visit },
          rows.some((row) => row.hours !== null) && {
            header: t("hours"),
            numeric: true,
            cell: (row) => formatQuantity(row.hours, "h"),
          },
          { header: t("readings"), numeric: true, cell: (row) => row.reading_count },
          {
            header: t("meanFlow"),
            numeric: true,
            cell: (row) => formatQuantity(row.mean_flow_l_h, "l_h"),
          },
          {
            header: t("status"),
            cell: (row) => <Badge tone={TONES[row.status]}>{t(row.status)}</Badge>,
          },
        ]}
      />
      {count > rows.length && (
        <p class="muted small">{t("firstShown", { shown: rows.length, count })}</p>
      )}
    </section>
  );
}
