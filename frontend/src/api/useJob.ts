import { useRef, useState } from "preact/hooks";
import { newId } from "./ids";

/** What to add to a request, so that the server's work on it can be followed. */
export interface JobInit {
  headers: Record<string, string>;
  signal: AbortSignal;
}

export interface FollowedJob {
  /** Of the request that is under way. Give it to `JobProgress`. */
  id: string | null;
  /** Sends a request for heavy work. One that is still under way is no longer wanted, and ends. */
  follow: <T>(send: (init: JobInit) => Promise<T>) => Promise<T>;
}

export function useJob(): FollowedJob {
  const [id, setId] = useState<string | null>(null);
  const pending = useRef<AbortController | null>(null);

  async function follow<T>(send: (init: JobInit) => Promise<T>): Promise<T> {
    pending.current?.abort();
    const [own, controller] = [newId(), new AbortController()];
    pending.current = controller;
    setId(own);
    try {
      return await send({ headers: { "X-Job-Id": own }, signal: controller.signal });
    } finally {
      if (pending.current === controller) {
        pending.current = null;
        setId(null);
      }
    }
  }

  return { id, follow };
}
