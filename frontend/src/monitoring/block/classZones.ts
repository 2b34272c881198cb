import type { Zone } from "../../charts";
import { CLASS_TABLES, chosenTable, classify, type Figure } from "../../science";
import { session } from "../../shell";
import { className, classTone } from "../../ui";

/** The id of the class table that the farm has chosen for a coefficient. */
export function farmTable(figure: Figure): string {
  return chosenTable(figure, session.value?.farm.class_tables);
}

export function farmClass(figure: Figure, value_pct: number | null): string | null {
  return value_pct === null ? null : classify(farmTable(figure), value_pct);
}

/** The classes of a coefficient as bands on a chart. For CVQ, unlike the rest, lower is better. */
export function classZones(figure: Figure): Zone[] {
  const { classes = [], cuts_pct = [] } = CLASS_TABLES[farmTable(figure)] ?? {};
  return classes.map((grade, index) => {
    const [better, worse] = [cuts_pct[index - 1], cuts_pct[index]];
    const range = figure === "cvq" ? { from: better, to: worse } : { from: worse, to: better };
    return { ...range, label: className(grade), tone: classTone(grade) };
  });
}
