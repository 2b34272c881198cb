/** Positions are canonical strings: `first`, `last`, a fraction such as `1/3`, or a number. */

const FRACTION = /^(\d{1,6})\s*\/\s*(\d{1,6})$/;
const NUMBER = /^\d{1,9}(\.\d{1,6})?$/;

const commonDivisor = (a: number, b: number): number => (b ? commonDivisor(b, a % b) : a);

/** The canonical spelling of a position, or null when the text is not one. */
export function parsePosition(text: string): string | null {
  const word = text.trim().toLowerCase();
  if (word === "first" || word === "last") return word;
  if (NUMBER.test(word)) return String(Number(word));
  const match = FRACTION.exec(word);
  if (!match) return null;
  const above = Number(match[1]);
  const below = Number(match[2]);
  if (below === 0 || above > below) return null;
  if (above === 0) return "first";
  if (above === below) return "last";
  const common = commonDivisor(above, below);
  return `${above / common}/${below / common}`;
}

/** From 0 (first) to 1 (last). A numbered position needs `count`, and is null without it. */
export function fractionAlong(position: string, count?: number | null): number | null {
  if (position === "first") return 0;
  if (position === "last") return 1;
  const match = FRACTION.exec(position);
  if (match && Number(match[2])) return Number(match[1]) / Number(match[2]);
  if (!NUMBER.test(position)) return null;
  const number = Number(position);
  if (number < 1) return number;
  if (count == null) return null;
  return count > 1 ? Math.min(1, (number - 1) / (count - 1)) : 0;
}

/** Each distinct position with its fraction along the line, in order from first to last. */
export function fractionsAlong(
  positions: Iterable<string>,
  count?: number | null,
): Map<string, number> {
  const distinct = [...new Set(positions)];
  const numberOf = (name: string) => (NUMBER.test(name) ? Number(name) : 0);
  const highest = Math.max(0, ...distinct.map(numberOf));
  // Some people count from zero; without this shift their 0 and 1 would share a place.
  const shift = distinct.includes("0") && highest > 1 ? 1 : 0;
  const end = count || highest + shift + (distinct.includes("last") ? 1 : 0);
  const along = distinct.map((name, order): [string, number] => {
    const fraction =
      shift && NUMBER.test(name)
        ? Math.min(1, Number(name) / Math.max(1, end - 1))
        : fractionAlong(name, end);
    return [name, fraction ?? order / Math.max(1, distinct.length - 1)];
  });
  return new Map(along.sort((a, b) => a[1] - b[1] || numberOf(a[0]) - numberOf(b[0])));
}

/** The number, counted from 1, to walk to on a line of `count` emitters or laterals. */
export function numberAlong(position: string, count: number): number | null {
  if (/^\d+$/.test(position)) return Number(position);
  const fraction = fractionAlong(position, count);
  return fraction === null ? null : Math.max(1, Math.floor(fraction * count + 0.5));
}
