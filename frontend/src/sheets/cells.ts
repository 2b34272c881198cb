/** Addresses of cells, as spreadsheets and the server's `ranges` write them. */

import type { SheetView } from "./requests";

/** Counted from zero. */
export interface Cell {
  row: number;
  column: number;
}

export type Corners = readonly [Cell, Cell];

export function columnLetter(index: number): string {
  const before = Math.floor(index / 26);
  return (before ? columnLetter(before - 1) : "") + String.fromCharCode(65 + (index % 26));
}

function sorted([one, other]: Corners, side: keyof Cell): [number, number] {
  return [Math.min(one[side], other[side]), Math.max(one[side], other[side])];
}

export function contains(corners: Corners, cell: Cell): boolean {
  return (["row", "column"] as const).every((side) => {
    const [first, last] = sorted(corners, side);
    return first <= cell[side] && cell[side] <= last;
  });
}

/** A selection that reaches the edge of what is shown goes on to the edge of the sheet. */
function rangeOf(sheet: SheetView, corners: Corners): string {
  const [top, bottom] = sorted(corners, "row");
  const [left, right] = sorted(corners, "column");
  const lastRow = bottom + 1 === sheet.cells.length ? "" : bottom + 1;
  const lastColumn = right + 1 === sheet.cells[0]?.length ? sheet.column_count - 1 : right;
  return `${columnLetter(left)}${top + 1}:${columnLetter(lastColumn)}${lastRow}`;
}

/** The ranges to read once one sheet's table is selected. The other sheets' tables stay. */
export function withSelection(
  sheets: readonly SheetView[],
  sheet: SheetView,
  corners: Corners,
): string[] {
  return sheets.flatMap((each) => {
    const ranges = each === sheet ? [rangeOf(sheet, corners)] : each.ranges;
    return ranges.map((range) => (each.name ? `${each.name}!${range}` : range));
  });
}
