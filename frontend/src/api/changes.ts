/** Fetching only what has changed in a large answer. `api/field/differences.py` is the other half. */

import { session } from "../shell/session";
import { unreachable } from "./errors";
import { readSnapshot, saveSnapshot } from "./snapshots";

export interface Change {
  value?: unknown;
  members?: Record<string, Change>;
  items?: ([start: number, end: number] | { value: unknown })[];
}

interface Held {
  version: string;
  answer: unknown;
}

export interface Changes {
  unchanged?: true;
  version?: string;
  base?: string | null;
  change?: Change;
}

/** An answer's JSON, or null if it has none. */
export async function bodyOf<Body>(response: Response): Promise<(Body & Changes) | null> {
  return response.status === 304
    ? ({ unchanged: true } as Body & Changes)
    : response.json().catch(() => null);
}

export function applyChange(earlier: unknown, change: Change): unknown {
  if ("value" in change) return change.value;
  if (change.items) {
    return change.items.flatMap((run) =>
      Array.isArray(run) ? (earlier as unknown[]).slice(...run) : [run.value],
    );
  }
  if (!change.members) return earlier;
  const members = Object.entries(change.members).map(([name, each]) => [
    name,
    applyChange((earlier as Record<string, unknown>)[name], each),
  ]);
  return Object.fromEntries(members);
}

/**
 * The whole present answer. `ask` makes the request, with these headers added.
 * The copy that changes apply to is disposable: without it, the server sends everything.
 */
export async function fetchByChanges<Answer>(
  farmId: string,
  name: string,
  ask: (headers: Record<string, string>) => Promise<Changes | null>,
): Promise<Answer> {
  const key = `${farmId}/held/${name}`;
  const held = (await readSnapshot<Held>(key))?.data;
  const changes = await ask(held ? { "If-None-Match": `"${held.version}"` } : {});
  if (held && changes?.unchanged) return held.answer as Answer;
  const { version, base, change } = changes ?? {};
  if (!version || !change || (base && base !== held?.version)) throw unreachable();
  const answer = applyChange(held?.answer, change);
  // An answer that arrives after signing out must not be left on the device.
  if (session.peek()?.farms.some(({ id }) => id === farmId)) {
    await saveSnapshot(key, { version, answer } satisfies Held);
  }
  return answer as Answer;
}
