import type { JSX } from "preact";
import { defineText } from "../i18n";
import { Select, Table } from "../ui";
import type { Options, SheetColumn } from "./requests";
import { UNITS, unitName } from "./units";

const roleName = defineText("sheets/columns");
const t = defineText("sheets/page");

type Role = Parameters<typeof roleName>[0];

const OFFERED: readonly Role[] = [
  "ignore",
  "block",
  "date",
  "hours",
  "lateral",
  "emitter",
  "repeat",
  "volume",
  "duration",
  "flow",
  "mass",
  "tare",
  "pressure",
  "inlet_pressure",
  "temperature",
  "visit",
  "measured_by",
  "notes",
];

interface Props {
  columns: SheetColumn[];
  options: Options;
  onChange: (options: Options) => void;
}

/** What each column was read as, open to change. */
export function ColumnTable({ columns, options, onChange }: Props): JSX.Element | null {
  if (columns.length === 0) return null;
  const chosen = new Map(Object.entries(options.columns ?? {}));
  const choose = (column: SheetColumn, meaning: string) =>
    onChange({ ...options, columns: { ...options.columns, [column.key]: meaning } });

  function meaningOf(column: SheetColumn): { role: Role; unit: string } {
    const [role = column.role, ...unit] = chosen.get(column.key)?.split(":") ?? [];
    const found = role === column.role ? column.unit : null;
    return { role: role as Role, unit: unit.join(":") || found || "" };
  }

  function roleCell(column: SheetColumn): JSX.Element {
    const { role } = meaningOf(column);
    return (
      <Select
        label={t("holdsOf", { name: column.key })}
        hideLabel
        value={role}
        options={[...new Set([...OFFERED, role])].map((value) => ({
          value,
          label: roleName(value),
        }))}
        onChange={(value) => choose(column, value)}
      />
    );
  }

  function unitCell(column: SheetColumn): JSX.Element | null {
    const { role, unit } = meaningOf(column);
    const offered = UNITS[role];
    if (!offered) return null;
    const symbols = offered.includes(unit) ? offered : [unit, ...offered];
    return (
      <Select
        label={t("unitOf", { name: column.key })}
        hideLabel
        value={unit}
        options={symbols.map((value) => ({ value, label: unitName(value) || "?" }))}
        onChange={(value) => choose(column, `${role}:${value}`)}
      />
    );
  }

  return (
    <section class="stack tight">
      <h3>{t("columns")}</h3>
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
          { header: t("holds"), cell: roleCell },
          { header: t("unit"), cell: unitCell },
        ]}
      />
    </section>
  );
}
