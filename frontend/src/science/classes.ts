import { rounded } from "./rounding";
import type { ClassName, Conditions, Figure } from "./types";

export type Tone = "good" | "fair" | "poor";

/** Classes from best to worst, and the cuts between them. A band includes its lower bound. */
export interface ClassTable {
  figure: Figure;
  cuts_pct: number[];
  classes: ClassName[];
}

export const TONES: Record<ClassName, Tone> = {
  excellent: "good",
  very_good: "good",
  good: "good",
  average: "fair",
  fair: "fair",
  marginal: "fair",
  deficient: "poor",
  poor: "poor",
  very_poor: "poor",
  unacceptable: "poor",
};

const FIVE: ClassName[] = ["excellent", "good", "fair", "poor", "unacceptable"];
const CUE: ClassName[] = ["excellent", "very_good", "fair", "very_poor", "unacceptable"];
const ABNT: ClassName[] = ["good", "average", "marginal", "unacceptable"];
const ASAE: ClassName[] = ["excellent", "average", "marginal", "poor", "unacceptable"];
const SOLOMON: ClassName[] = ["excellent", "average", "marginal", "poor", "very_poor"];
const ABREU: ClassName[] = ["good", "average", "deficient", "unacceptable"];

export const CLASS_TABLES: Record<string, ClassTable> = {
  asae_1996: { figure: "cud", cuts_pct: [87, 75, 62, 50], classes: FIVE },
  merriam_keller_1978: { figure: "cud", cuts_pct: [90, 80, 70], classes: FIVE.slice(0, 4) },
  mantovani_2002: { figure: "cuc", cuts_pct: [90, 80, 70, 60], classes: FIVE },
  favetta_botrel_2001: { figure: "cue", cuts_pct: [90, 80, 70, 60], classes: CUE },
  abnt_1987_point: { figure: "cvq", cuts_pct: [5, 10, 15], classes: ABNT },
  abnt_1987_line: { figure: "cvq", cuts_pct: [10, 20, 30], classes: ABNT },
  abnt_1986: { figure: "cvq", cuts_pct: [10, 20, 30], classes: ABNT },
  asae_2003: { figure: "cvq", cuts_pct: [5, 7, 11, 15], classes: ASAE },
  solomon_1979: { figure: "cvq", cuts_pct: [3.5, 7.5, 10.5, 14.5], classes: SOLOMON },
  scs_1979: { figure: "cvq", cuts_pct: [3.5, 7, 11, 15], classes: ASAE },
  abreu_1987_dripper: { figure: "cvq", cuts_pct: [5, 10, 15], classes: ABREU },
  abreu_1987_tape: { figure: "cvq", cuts_pct: [10, 20], classes: ABREU.slice(0, 3) },
};

export const DEFAULT_TABLES: Record<Figure, string> = {
  cvq: "abnt_1987_point",
  cuc: "mantovani_2002",
  cud: "asae_1996",
  cue: "favetta_botrel_2001",
};

/** The id of a coefficient's table. A newer server may name one that this app lacks. */
export function chosenTable(figure: Figure, tables: Conditions["tables"]): string {
  const id = tables?.[figure];
  return id && CLASS_TABLES[id]?.figure === figure ? id : DEFAULT_TABLES[figure];
}

/** The class of a value, judged as it is displayed. */
export function classify(tableId: string, valuePct: number): ClassName {
  const table = CLASS_TABLES[tableId];
  const shown = rounded(valuePct);
  const passed = table?.cuts_pct.filter((cut) =>
    table.figure === "cvq" ? shown >= cut : shown < cut,
  );
  const name = passed && table?.classes[passed.length];
  if (!name) throw new RangeError(`${tableId} is not a class table`);
  return name;
}
