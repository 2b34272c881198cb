import { template } from "./languages";
import { fill, type Params } from "./notes";
import type { Subjects } from "./subjects";

export type Code<Subject extends keyof Subjects> = keyof Subjects[Subject] & string;

export interface Text<Key extends string> {
  (code: Key, params?: Params): string;
  /** Whether there are words for a code that came from elsewhere, such as a newer server. */
  has(code: string): code is Key;
}

/** The words of `evaluation/messages/<language>/web/<subject>.json`, in the reader's language. */
export function defineText<Subject extends keyof Subjects>(subject: Subject): Text<Code<Subject>> {
  const find = (code: string) => template(`web/${subject}`, code);
  return Object.assign((code: string, params: Params = {}) => fill(find(code) ?? "…", params), {
    has: (code: string): code is Code<Subject> => find(code) !== undefined,
  });
}
