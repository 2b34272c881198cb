import { useEffect, useRef, useState } from "preact/hooks";

export interface LoadState<T> {
  data: T | undefined;
  error: Error | null;
  loading: boolean;
  /** Fetches again, and keeps the present data in view meanwhile. */
  reload: () => void;
}

function asError(thrown: unknown): Error {
  return thrown instanceof Error ? thrown : new Error(String(thrown));
}

interface LoadOptions {
  /** Keeps the old data in view while `inputs` that have changed are being fetched. */
  keep?: boolean;
}

/** Runs `load` now and whenever one of `inputs` changes. Only the newest answer is used. */
export function useLoad<T>(
  load: () => Promise<T>,
  inputs: readonly unknown[] = [],
  options: LoadOptions = {},
): LoadState<T> {
  const [attempt, setAttempt] = useState(0);
  const [last, setLast] = useState<{
    inputs: readonly unknown[];
    attempt: number;
    data?: T | undefined;
    error?: Error;
  }>();
  const sameInputs = (other: readonly unknown[] | undefined) =>
    other?.length === inputs.length &&
    other.every((input, index) => Object.is(input, inputs[index]));

  useEffect(() => {
    let wanted = true;
    load().then(
      (data) => wanted && setLast({ inputs, attempt, data }),
      (thrown) =>
        wanted &&
        // Figures for other inputs must not stay beside the error as if they answered these.
        setLast((before) => ({
          inputs,
          attempt,
          data: sameInputs(before?.inputs) ? before?.data : undefined,
          error: asError(thrown),
        })),
    );
    return () => {
      wanted = false;
    };
  }, [...inputs, attempt]);

  const current = sameInputs(last?.inputs);
  const loading = !current || last?.attempt !== attempt;
  return {
    data: current || options.keep ? last?.data : undefined,
    error: loading ? null : (last?.error ?? null),
    loading,
    reload: () => setAttempt((count) => count + 1),
  };
}

export interface Action<Args extends unknown[]> {
  /** Resolves to whether it succeeded, and never rejects. A second run is ignored while one is under way. */
  run: (...args: Args) => Promise<boolean>;
  busy: boolean;
  error: Error | null;
  reset: () => void;
}

/** Tracks the wait and the failure of something the user sets off. */
export function useAction<Args extends unknown[]>(work: (...args: Args) => unknown): Action<Args> {
  const [state, setState] = useState<{ busy: boolean; error: Error | null }>({
    busy: false,
    error: null,
  });
  const running = useRef(false);

  async function run(...args: Args): Promise<boolean> {
    if (running.current) return false;
    running.current = true;
    setState({ busy: true, error: null });
    try {
      await work(...args);
      setState({ busy: false, error: null });
      return true;
    } catch (thrown) {
      setState({ busy: false, error: asError(thrown) });
      return false;
    } finally {
      running.current = false;
    }
  }

  return { ...state, run, reset: () => setState((before) => ({ ...before, error: null })) };
}
