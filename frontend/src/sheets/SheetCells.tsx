/** The user's own cells, on which the table can be selected and a column's role corrected. */

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { defineText } from "../i18n";
import { Button, Select } from "../ui";
import { nameOfRole } from "./answers";
import { CellGrid } from "./CellGrid";
import { type Cell, columnLetter, withSelection } from "./cells";
import { RoleSelect, UnitSelect } from "./Meaning";
import type { Options, Preview, SheetColumn, SheetView } from "./requests";

const t = defineText("sheets/page");

interface Props {
  preview: Preview;
  options: Options;
  onChange: (options: Options) => void;
}

/** A column goes by its header, which stands above the cell or, in a table on its side, beside it. */
function columnOf(preview: Preview, sheet: SheetView, { row, column }: Cell): SheetColumn {
  const letter = columnLetter(column);
  const above = sheet.cells.map((cells) => cells[column]);
  const here = preview.columns.filter((each) => each.column === letter);
  const headed =
    (texts: unknown[] = []) =>
    (each: SheetColumn) =>
      each.header !== "" && texts.includes(each.header);
  const onItsSide = new Set(preview.columns.map((each) => each.column)).size === 1;
  return (
    (onItsSide ? preview.columns.find(headed(sheet.cells[row])) : undefined) ??
    here.find(headed(above)) ??
    preview.columns.find(headed(above)) ??
    here[0] ?? { key: letter, column: letter, header: "", role: "ignore", unit: null, samples: [] }
  );
}

export function SheetCells({ preview, options, onChange }: Props): JSX.Element | null {
  const [name, setName] = useState("");
  const [picked, setPicked] = useState<Cell | null>(null);
  const [byCorners, setByCorners] = useState(false);
  const sheets = preview.sheets;
  const sheet = sheets.find((each) => each.name === name) ?? sheets[0];
  if (!sheet) return null;
  const roles = [...new Set(sheet.roles.flat())].filter((role) => role !== null);
  const meaning = picked && { column: columnOf(preview, sheet, picked), options, onChange };
  const shown = { rows: sheet.cells.length, columns: sheet.cells[0]?.length ?? 0 };
  return (
    <section class="stack tight sheet-cells">
      <h3>{t("cells")}</h3>
      <p class="muted small" role="status">
        {t(byCorners ? "cornersHint" : "cellsHint")}
      </p>
      <div class="row">
        {sheets.length > 1 && (
          <Select
            label={t("sheet")}
            hideLabel
            value={sheet.name ?? ""}
            options={sheets.map((each) => ({ value: each.name ?? "", label: each.name ?? "" }))}
            onChange={setName}
          />
        )}
        <Button size="small" aria-pressed={byCorners} onClick={() => setByCorners(!byCorners)}>
          {t("selectTable")}
        </Button>
        <ul class="role-legend">
          {roles.map((role) => (
            <li key={role} data-role={role}>
              {nameOfRole(role)}
            </li>
          ))}
        </ul>
      </div>
      <CellGrid
        key={`${sheet.name} ${byCorners}`}
        sheet={sheet}
        picked={picked}
        byCorners={byCorners}
        onPick={setPicked}
        onSelect={(corners) => {
          setByCorners(false);
          onChange({ ...options, ranges: withSelection(sheets, sheet, corners) });
        }}
      />
      {(shown.rows < sheet.row_count || shown.columns < sheet.column_count) && (
        <p class="muted small">{t("topLeft", shown)}</p>
      )}
      {meaning && (
        <div class="fields">
          <RoleSelect {...meaning} labelled />
          <UnitSelect {...meaning} labelled />
        </div>
      )}
    </section>
  );
}
