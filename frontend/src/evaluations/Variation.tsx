import type { JSX } from "preact";
import type { Schemas } from "../api";
import {
  defineText,
  formatValue,
  message,
  NO_VALUE,
  noteText,
  positionName,
  withUnit,
} from "../i18n";
import { Card, type Column, Table } from "../ui";
import type { Details } from "./content";

const shared = defineText("dashboard");

type Row = Schemas["VariationOut"];
type Percent = Extract<keyof Row, `${string}_pct`>;

function range(unit: "l_h" | "kpa", low: number | null, high: number | null): string {
  if (low === null || high === null) return NO_VALUE;
  return shared("between", { low: formatValue(low, unit), high: formatValue(high, unit) });
}

/** The range of the measured flows and heads, in the block and along each lateral. */
export function Variation({ details }: { details: Details }): JSX.Element | null {
  // A page saved by an earlier version has no variation.
  const rows = (details.variation ?? []).filter((row) => row.max_flow_l_h !== null);
  if (rows.length === 0) return null;
  const has = (figure: keyof Row) => rows.some((row) => row[figure] !== null);
  const percent = (figure: Percent): Column<Row> | false =>
    has(figure) && {
      header: withUnit(message(`field.variation_${figure}`), "pct"),
      cell: (row) => formatValue(row[figure], "pct"),
      numeric: true,
    };
  return (
    <Card title={message("field.variation")}>
      <Table<Row>
        caption={message("field.variation")}
        rows={rows}
        pageSize={12}
        stacked
        columns={[
          {
            header: shared("lateral"),
            cell: ({ lateral }) =>
              lateral === null
                ? message("field.variation_block")
                : positionName(lateral, "lateral"),
          },
          {
            header: withUnit(message("field.variation_flows"), "l_h"),
            cell: (row) => range("l_h", row.min_flow_l_h, row.max_flow_l_h),
            numeric: true,
          },
          percent("flow_variation_over_max_pct"),
          percent("flow_variation_over_min_pct"),
          has("head_variation_pct") && {
            header: withUnit(message("field.variation_heads"), "kpa"),
            cell: (row) => range("kpa", row.min_pressure_kpa, row.max_pressure_kpa),
            numeric: true,
          },
          percent("head_variation_pct"),
          percent("from_head_over_max_pct"),
        ]}
      />
      {details.variation_remarks.map((note) => (
        <p key={note.code} class="field-hint">
          {noteText(note)}
        </p>
      ))}
    </Card>
  );
}
