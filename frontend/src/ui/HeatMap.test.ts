import { expect, test } from "vitest";
import { heatGrid, heatLevel } from "./HeatMap";

const flows = (grid) => grid.rows.map((row) => row.cells.map((cell) => cell?.flow_l_h));
const cell = (lateral, emitter, flow_l_h) => ({ lateral, emitter, flow_l_h });

test("plugged and not measured are never mistaken for each other", () => {
  expect([heatLevel(0, 0), heatLevel(null, null)]).toEqual(["plugged", "missing"]);
});

test("a cell is coloured by the percentage that it shows", () => {
  expect([74.4, 74.6, 89.6, 110.4, 110.6].map((share) => heatLevel(2, share))).toEqual([
    "clogged",
    "low",
    "even",
    "even",
    "high",
  ]);
});

test("positions are laid out from inlet to end, with gaps left empty", () => {
  const grid = heatGrid([
    cell("last", "last", 1),
    cell("first", "1/3", 2),
    cell("first", "first", 3),
  ]);
  expect(grid.emitters).toEqual(["first", "1/3", "last"]);
  expect(flows(grid)).toEqual([
    [3, 2, undefined],
    [undefined, undefined, 1],
  ]);
});

test("no emitter is dropped: not two at one place, nor one with no place", () => {
  const grid = heatGrid([cell("1", "1", 1), cell("1", "1", 2), cell(null, null, 3)]);
  expect(flows(grid).flat().filter(Boolean)).toEqual([1, 2, 3]);
  const unplaced = heatGrid([1, 2, 3, 4, 5].map((flow) => cell(null, null, flow)));
  expect(flows(unplaced)).toEqual([[1, 2, 3, 4], [5]]);
});
