import { useState } from "preact/hooks";
import { session } from "../../shell";
import { readStored, writeStored } from "../../shell/storage";

/** A form left for longer was abandoned, and would bring back a date that is no longer true. */
const KEPT_MS = 12 * 3_600_000;

interface Kept<T> {
  owner: string;
  typedAt: number;
  value: T;
}

/**
 * The state of a small form, which outlives a reload or a closed app until `forget` is called.
 * It comes back only for the same farm and the same `subject`, such as the block.
 */
export function useKept<T extends object>(
  form: string,
  subject: string,
  fresh: () => T,
): { value: T; set: (changes: Partial<T>) => void; forget: () => void } {
  const name = `form.${form}`;
  const owner = `${session.peek()?.farm.id} ${subject}`;
  const [value, setValue] = useState(() => {
    const kept = readStored<Kept<T>>(name);
    const usable = kept?.owner === owner && Math.abs(Date.now() - kept.typedAt) < KEPT_MS;
    return usable ? kept.value : fresh();
  });
  function set(changes: Partial<T>): void {
    setValue((before) => {
      const next = { ...before, ...changes };
      writeStored(name, { owner, typedAt: Date.now(), value: next });
      return next;
    });
  }
  return { value, set, forget: () => writeStored(name, null) };
}
