import { useState } from "preact/hooks";

export interface Fields<Values> {
  values: Values;
  /** The `value` and `onChange` of one field, to spread on its control. */
  bind: <Key extends keyof Values>(
    key: Key,
  ) => { value: Values[Key]; onChange: (value: Values[Key]) => void };
  /** The fields that differ from `initial`, so that saving undoes nobody else's change. */
  changes: () => Partial<Values>;
}

/** The values of a form. */
export function useFields<Values extends object>(initial: Values): Fields<Values> {
  const [edits, setEdits] = useState<Partial<Values>>({});
  const values = { ...initial, ...edits };
  return {
    values,
    bind: (key) => ({
      value: values[key],
      onChange: (value) => setEdits((before) => ({ ...before, [key]: value })),
    }),
    changes: () =>
      Object.fromEntries(
        Object.entries(edits).filter(([key, value]) => value !== initial[key as keyof Values]),
      ) as Partial<Values>,
  };
}
