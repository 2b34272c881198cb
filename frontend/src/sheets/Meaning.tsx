/** The controls that say what a column holds, and in which unit. */

import type { JSX } from "preact";
import { defineText } from "../i18n";
import { Select } from "../ui";
import { nameOfRole } from "./answers";
import type { Options, SheetColumn } from "./requests";
import { UNITS, unitName } from "./units";

const t = defineText("sheets/page");

const OFFERED: readonly string[] = [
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
  "time_of_day",
  "start_time",
  "end_time",
  "measured_by",
  "notes",
];

interface Props {
  column: SheetColumn;
  options: Options;
  onChange: (options: Options) => void;
  labelled?: boolean;
}

function meaningOf({ column, options }: Props): { role: string; unit: string } {
  const chosen = new Map(Object.entries(options.columns ?? {})).get(column.key);
  const [role = column.role, ...unit] = chosen?.split(":") ?? [];
  const found = role === column.role ? column.unit : null;
  return { role, unit: unit.join(":") || found || "" };
}

function choose({ column, options, onChange }: Props, meaning: string): void {
  onChange({ ...options, columns: { ...options.columns, [column.key]: meaning } });
}

export function RoleSelect(props: Props): JSX.Element {
  const { role } = meaningOf(props);
  const roles = [...new Set([...OFFERED, role])];
  return (
    <Select
      label={t("holdsOf", { name: props.column.key })}
      hideLabel={!props.labelled}
      value={role}
      options={roles.map((value) => ({ value, label: nameOfRole(value) }))}
      onChange={(value) => choose(props, value)}
    />
  );
}

export function UnitSelect(props: Props): JSX.Element | null {
  const { role, unit } = meaningOf(props);
  const offered = UNITS[role];
  if (!offered) return null;
  const symbols = offered.includes(unit) ? offered : [unit, ...offered];
  return (
    <Select
      label={t("unitOf", { name: props.column.key })}
      hideLabel={!props.labelled}
      value={unit}
      options={symbols.map((value) => ({ value, label: unitName(value) || "?" }))}
      onChange={(value) => choose(props, `${role}:${value}`)}
    />
  );
}
