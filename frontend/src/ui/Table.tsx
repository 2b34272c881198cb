import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import { defineText } from "../i18n";
import { Button } from "./Button";
import { classes } from "./classes";

const t = defineText("ui");

export interface Column<Row> {
  header: string;
  cell: (row: Row, index: number) => ComponentChildren;
  numeric?: boolean | undefined;
  /** Keeps the header for screen readers only, as over a column of buttons. */
  hideHeader?: boolean | undefined;
}

interface TableProps<Row> {
  /** Names the table for screen readers. */
  caption: string;
  /** The first column heads its row. A column that is `false` is left out. */
  columns: readonly (Column<Row> | false)[];
  rows: readonly Row[];
  rowKey?: ((row: Row) => string | number) | undefined;
  /** On a phone, lays each row out as a small card instead of scrolling sideways. */
  stacked?: boolean | undefined;
  /** Rows shown before "Show more". */
  pageSize?: number | undefined;
}

/** Lets a wide table scroll sideways, by keyboard too, without widening the page. */
export function ScrollFrame({
  label,
  children,
}: {
  label: string;
  children: ComponentChildren;
}): JSX.Element {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: only a focusable element can be scrolled by keyboard
    // biome-ignore lint/a11y/useSemanticElements: this groups a table, not form controls
    <div class="table-frame" role="group" aria-label={label} tabIndex={0}>
      {children}
    </div>
  );
}

export function Table<Row>(props: TableProps<Row>): JSX.Element {
  const { caption, rows, rowKey, stacked, pageSize = 100 } = props;
  const [pages, setPages] = useState(1);
  const columns = props.columns.filter((column) => column !== false);
  const shown = rows.slice(0, pages * pageSize);
  return (
    <div class="stack tight">
      <ScrollFrame label={caption}>
        <table class={classes("table", stacked && "stacked")}>
          <caption class="visually-hidden">{caption}</caption>
          <thead>
            <tr>
              {columns.map((column, place) => (
                <th key={place} scope="col" class={classes(column.numeric && "numeric")}>
                  <span class={classes(column.hideHeader && "visually-hidden")}>
                    {column.header}
                  </span>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {shown.map((row, index) => (
              <tr key={rowKey?.(row) ?? index}>
                {columns.map((column, place) =>
                  place === 0 ? (
                    <th key={place} scope="row" class={classes(column.numeric && "numeric")}>
                      {column.cell(row, index)}
                    </th>
                  ) : (
                    <td
                      key={place}
                      class={classes(column.numeric && "numeric")}
                      data-label={column.hideHeader ? undefined : column.header}
                    >
                      {column.cell(row, index)}
                    </td>
                  ),
                )}
              </tr>
            ))}
          </tbody>
        </table>
      </ScrollFrame>
      {shown.length < rows.length && (
        <Button size="small" onClick={() => setPages(pages * 2)}>
          {t("showMore", { count: rows.length - shown.length })}
        </Button>
      )}
    </div>
  );
}
