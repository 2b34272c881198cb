/** Colour families, from best to worst, then the two that carry no judgement. */
export type Tone = "good" | "ok" | "warn" | "poor" | "bad" | "info" | "neutral";

/** Joins the class names that apply. */
export function classes(...names: (string | false | null | undefined)[]): string {
  return names.filter(Boolean).join(" ");
}
