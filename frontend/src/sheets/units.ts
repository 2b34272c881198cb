/** The units on offer for each kind of column, by the server's symbol. */

const VOLUMES = ["ml", "l", "floz", "gal"];
const MASSES = ["g", "kg"];
const FLOWS = ["l/h", "ml/min", "ml/s", "l/min", "gal/h"];
const PRESSURES = ["kpa", "bar", "m", "psi", "kgf/cm2"];

export const UNITS: Record<string, readonly string[]> = {
  volume: VOLUMES,
  mass: MASSES,
  tare: MASSES,
  flow: FLOWS,
  duration: ["s", "min", "h", "mm:ss", "hh:mm:ss"],
  pressure: PRESSURES,
  inlet_pressure: PRESSURES,
  temperature: ["c", "f"],
  required: ["l", "gal"],
  run_time: ["h", "min"],
};

export const AMOUNT_UNITS = [...VOLUMES, ...FLOWS, ...MASSES];

const SPELLINGS: Record<string, string> = {
  kpa: "kPa",
  m: "mca (m)",
  c: "°C",
  f: "°F",
  floz: "fl oz",
  "gal/h": "gph",
  "kgf/cm2": "kgf/cm²",
};

export function unitName(symbol: string): string {
  return SPELLINGS[symbol] ?? symbol.replace(/^(m?)l\b/, "$1L");
}

const SYMBOLS: Record<string, string> = { gph: "gal/h", mca: "m" };

/** The symbol of a unit as the server's advice spells it. */
export function unitSymbol(spelling: string): string {
  return SYMBOLS[spelling] ?? spelling.toLowerCase();
}
