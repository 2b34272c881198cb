import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { defineText } from "../i18n";
import { Table } from "../ui";
import type { ChartProps } from "./model";
import { describe } from "./scales";

const t = defineText("charts");

/** The chart's figures as a table, built only when asked for. */
export function ChartData({ title, x, y, series }: ChartProps): JSX.Element {
  const [open, setOpen] = useState(false);
  const rows = (open ? series : []).flatMap(({ label, points }) =>
    points.map((point) => ({
      label,
      x: describe(point.x, x),
      y:
        "y" in point
          ? describe(point.y, y)
          : `${describe(point.low, y)} – ${describe(point.high, y)}`,
      note: "note" in point ? point.note : undefined,
    })),
  );
  return (
    <details onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>
        {t("showData")}
        <span class="visually-hidden">: {title}</span>
      </summary>
      {open && (
        <Table
          caption={title}
          rows={rows}
          pageSize={30}
          columns={[
            series.length > 1 && { header: t("series"), cell: (row) => row.label },
            { header: x.label, cell: (row) => row.x, numeric: series.length > 1 },
            { header: y.label, cell: (row) => row.y, numeric: true },
            rows.some((row) => row.note) && { header: t("note"), cell: (row) => row.note },
          ]}
        />
      )}
    </details>
  );
}
