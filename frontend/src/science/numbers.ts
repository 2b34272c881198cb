/** The little statistics the port needs. NaN stands for "undefined" until a result is built. */

export const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
export const mean = (values: number[]): number => sum(values) / values.length;
export const ascending = (values: number[]): number[] => [...values].sort((a, b) => a - b);
export const known = (value: number): number | null => (Number.isFinite(value) ? value : null);
export const item = (values: number[], index: number): number => values[index] ?? Number.NaN;

export function median(values: number[]): number {
  const ordered = ascending(values);
  const middle = (ordered.length - 1) / 2;
  return (item(ordered, Math.floor(middle)) + item(ordered, Math.ceil(middle))) / 2;
}

export function sampleVariance(values: number[]): number {
  const centre = mean(values);
  return sum(values.map((value) => (value - centre) ** 2)) / (values.length - 1);
}

/** The standard normal distribution function, by its Taylor series about zero. */
export function normalCdf(z: number): number {
  if (Math.abs(z) > 8) return z > 0 ? 1 : 0;
  let total = 0;
  for (let term = z, odd = 3; Math.abs(term) > 1e-17; odd += 2) {
    total += term;
    term *= (z * z) / odd;
  }
  return Number.isNaN(z) ? z : 0.5 + (total * Math.exp((-z * z) / 2)) / Math.sqrt(2 * Math.PI);
}

/** Student's t for a two-sided 95 % interval, with two or more degrees of freedom. */
export function studentT95(degrees: number): number {
  let low = 1.9;
  let high = 4.4;
  while (high - low > 1e-13) {
    const middle = (low + high) / 2;
    if (centralProbability(middle, degrees) < 0.95) low = middle;
    else high = middle;
  }
  return low;
}

/** P(|T| < t), from the finite series in the cosine of atan(t/√ν). */
function centralProbability(t: number, degrees: number): number {
  const angle = Math.atan(t / Math.sqrt(degrees));
  const cosine = Math.cos(angle);
  const odd = degrees % 2;
  let total = 0;
  for (let power = odd, term = cosine ** odd; power <= degrees - 2; power += 2) {
    total += term;
    term *= (cosine * cosine * (power + 1)) / (power + 2);
  }
  const series = Math.sin(angle) * total;
  return odd ? (2 / Math.PI) * (angle + series) : series;
}
