import type { JSX } from "preact";
import { defineText } from "../i18n";
import { Table } from "../ui";
import { RoleSelect, UnitSelect } from "./Meaning";
import type { Options, SheetColumn } from "./requests";

const t = defineText("sheets/page");

interface Props {
  columns: SheetColumn[];
  options: Options;
  onChange: (options: Options) => void;
}

/** What each column was read as, open to change. It includes those too far right to be shown. */
export function ColumnTable({ columns, ...choice }: Props): JSX.Element | null {
  if (columns.length === 0) return null;
  return (
    <details>
      <summary>{t("columns")}</summary>
      <Table
        caption={t("columns")}
        rows={columns}
        rowKey={(column) => column.key}
        stacked
        columns={[
          {
            header: t("column"),
            cell: (column) => (
              <span>
                <span class="muted">{column.column}</span> {column.header}
              </span>
            ),
          },
          { header: t("samples"), cell: (column) => column.samples.join(" · ") },
          { header: t("holds"), cell: (column) => <RoleSelect column={column} {...choice} /> },
          { header: t("unit"), cell: (column) => <UnitSelect column={column} {...choice} /> },
        ]}
      />
    </details>
  );
}
