import { expect, test } from "vitest";
import { columnLetter, withSelection } from "./cells";

const sheet = (name: string | null, ranges: string[] = []) => ({
  name,
  row_count: 500,
  column_count: 50,
  cells: Array.from({ length: 80 }, () => Array<string>(40).fill("")),
  roles: [],
  ranges,
});
const at = (row: number, column: number) => ({ row, column });

test("columns are lettered as in a spreadsheet", () => {
  expect([0, 25, 26, 701, 702].map(columnLetter)).toEqual(["A", "Z", "AA", "ZZ", "AAA"]);
});

test("a selection to the last cell shown takes in those that are not shown", () => {
  const only = sheet(null);
  expect(withSelection([only], only, [at(17, 4), at(2, 1)])).toEqual(["B3:E18"]);
  expect(withSelection([only], only, [at(2, 1), at(79, 39)])).toEqual(["B3:AX"]);
});

test("selecting on one sheet keeps the tables of the others", () => {
  const [north, south] = [sheet("North", ["A1:C9"]), sheet("South", ["A1:C9"])];
  const ranges = withSelection([north, south], south, [at(0, 0), at(4, 1)]);
  expect(ranges).toEqual(["North!A1:C9", "South!A1:B5"]);
});
