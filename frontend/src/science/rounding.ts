/** Round halves away from zero, forgiving floating-point error, as `evaluation.units` does. */
export function rounded(value: number, digits = 1): number {
  const scale = 10 ** digits;
  // Adding zero turns -0 into 0.
  return (Math.sign(value) * Math.floor(Math.abs(value) * scale + 0.5 + 1e-9)) / scale + 0;
}
