import { expect, test } from "vitest";
import { selectBlocks } from "./filters";

const blocks = [
  {
    name: "Setor 10",
    crop: "Café",
    urgency: "act",
    relative_flow_pct: 80,
    last_visit: { measured_at: "2025-03-01" },
  },
  {
    name: "Setor 2",
    crop: "Maçã",
    urgency: "watch",
    relative_flow_pct: 0,
    last_visit: { measured_at: "2025-01-01" },
  },
  { name: "Várzea", crop: null, urgency: "unknown", relative_flow_pct: null, last_visit: null },
];
const names = (query) =>
  selectBlocks(blocks, new URLSearchParams(query)).map((block) => block.name);

test("with no choices the server's ranking stands", () => {
  expect(names("sort=nonsense")).toEqual(["Setor 10", "Setor 2", "Várzea"]);
});

test("search ignores case and accents, and looks at the crop too", () => {
  expect([names("q=VARZ"), names("q=maca setor"), names("q=setor&urgency=act")]).toEqual([
    ["Várzea"],
    ["Setor 2"],
    ["Setor 10"],
  ]);
});

test("names sort as people count, no flow comes before no figure, and never visited is oldest", () => {
  expect(names("sort=name")).toEqual(["Setor 2", "Setor 10", "Várzea"]);
  expect(names("sort=flow")).toEqual(["Setor 2", "Setor 10", "Várzea"]);
  expect(names("sort=visit")).toEqual(["Várzea", "Setor 2", "Setor 10"]);
});
