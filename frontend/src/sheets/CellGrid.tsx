/** One sheet's cells, coloured by role. A press picks a column, and a drag selects the table. */

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { defineText } from "../i18n";
import { classes, ScrollFrame } from "../ui";
import { nameOfRole } from "./answers";
import { type Cell, type Corners, columnLetter, contains } from "./cells";
import type { SheetView } from "./requests";

const t = defineText("sheets/page");

interface Props {
  sheet: SheetView;
  picked: Cell | null;
  /** A touch screen scrolls on a drag, so there the table is selected by two taps. */
  byCorners: boolean;
  onPick: (cell: Cell) => void;
  onSelect: (corners: Corners) => void;
}

/** The role of most of a column's cells, in words for those who cannot tell the colours apart. */
function usualRole(sheet: SheetView, column: number): string | undefined {
  const counts = new Map<string, number>();
  for (const role of sheet.roles.map((row) => row[column])) {
    if (role) counts.set(role, (counts.get(role) ?? 0) + 1);
  }
  return [...counts].sort(([, one], [, other]) => other - one)[0]?.[0];
}

function cellAt(event: Event): Cell | null {
  const cell = (event.target as Element).closest<HTMLElement>("td[data-row]");
  return cell && { row: Number(cell.dataset.row), column: Number(cell.dataset.column) };
}

export function CellGrid({ sheet, picked, byCorners, onPick, onSelect }: Props): JSX.Element {
  const [span, setSpan] = useState<Corners | null>(null);

  function press(event: PointerEvent): void {
    const cell = cellAt(event);
    if (cell && !byCorners && event.pointerType === "mouse") setSpan([cell, cell]);
  }

  function move(event: PointerEvent): void {
    const cell = cellAt(event);
    if (span && cell) setSpan(byCorners || event.buttons ? [span[0], cell] : null);
  }

  // A touch that scrolls is cancelled, so only a tap or the end of a drag comes here.
  function release(event: PointerEvent): void {
    const cell = cellAt(event);
    if (!cell) return;
    const from = span?.[0];
    setSpan(byCorners && !from ? [cell, cell] : null);
    if (from && (from.row !== cell.row || from.column !== cell.column)) onSelect([from, cell]);
    else if (!byCorners) onPick(cell);
  }

  return (
    <ScrollFrame label={t("cells")}>
      <table class="cell-grid" onPointerDown={press} onPointerOver={move} onPointerUp={release}>
        <thead>
          <tr>
            <td />
            {sheet.cells[0]?.map((_, column) => {
              const role = usualRole(sheet, column);
              return (
                <th key={column} scope="col">
                  <button
                    type="button"
                    aria-pressed={picked?.column === column}
                    onClick={() => onPick({ row: -1, column })}
                  >
                    {columnLetter(column)} <small>{role && nameOfRole(role)}</small>
                  </button>
                </th>
              );
            })}
          </tr>
        </thead>
        <tbody>
          {sheet.cells.map((cells, row) => (
            <tr key={row}>
              <th scope="row">{row + 1}</th>
              {cells.map((text, column) => {
                const role = sheet.roles[row]?.[column] ?? undefined;
                return (
                  <td
                    key={column}
                    data-row={row}
                    data-column={column}
                    data-role={role}
                    title={[text, role && nameOfRole(role)].filter(Boolean).join("\n")}
                    class={classes(span && contains(span, { row, column }) && "selected")}
                  >
                    {text}
                  </td>
                );
              })}
            </tr>
          ))}
        </tbody>
      </table>
    </ScrollFrame>
  );
}
