/** What the number fields accept, which is what the API does. Values are metric. */

export const BLASIUS_A = 0.3164;

export const BORE = { unit: "mm", min: 2, max: 200 } as const;
export const FRICTION_A = { min: 0.1, max: 2 } as const;
export const LENGTH = { unit: "m", min: 0.01, max: 10_000 } as const;
export const PERCENT = { unit: "pct", min: 0, max: 100 } as const;
export const PRESSURE = { unit: "kpa", min: 0.5, max: 2900 } as const;
export const SLOPE = { unit: "pct", min: -100, max: 100 } as const;
export const SPACING = { unit: "m", min: 0.02, max: 50 } as const;
export const TEMPERATURE = { unit: "c", min: 0, max: 60 } as const;
export const COUNT = { integer: true, min: 1, max: 10_000 } as const;
