/** The typed client. `schema.d.ts` is generated from the server's OpenAPI document. */

import createClient from "openapi-fetch";
import { authHeaders, markExpired, session } from "../shell/session";
import { ApiError, type Problem, unreachable } from "./errors";
import type { components, paths } from "./schema";

export type Schemas = components["schemas"];

/** A read that hangs this long is given up. Writes are not: they may yet succeed. */
export const READ_WITHIN_MS = 60_000;

/** Sends a request as it is, and throws an `ApiError` unless Dripwatch answered with success. */
export async function request(input: Request | string, init?: RequestInit): Promise<Response> {
  const response = await fetch(input, init).catch(() => {
    throw unreachable();
  });
  const type = response.headers.get("Content-Type") ?? "";
  // The API never answers with a page. A Wi-Fi login page does, with any status.
  if ((response.ok || response.status === 304) && !type.includes("text/html")) return response;
  const problem: Problem | null = type.includes("json")
    ? await response.json().catch(() => null)
    : null;
  if (problem?.code) throw new ApiError(response.status, problem);
  throw response.status === 413 ? new ApiError(413, {}) : unreachable();
}

/** Codes that condemn the session itself, unlike a wrong password typed into a form. */
const SESSION_REFUSALS = ["not_authenticated", "token_revoked", "token_expired", "session_expired"];

/** As `request`, with the session's credentials. */
export async function authorised(outgoing: Request, init?: RequestInit): Promise<Response> {
  const sentWith = session.peek();
  for (const [name, value] of Object.entries(authHeaders())) {
    if (!outgoing.headers.has(name)) outgoing.headers.set(name, value);
  }
  try {
    return await request(outgoing, init);
  } catch (error) {
    const refused =
      error instanceof ApiError && error.status === 401 && SESSION_REFUSALS.includes(error.code);
    if (refused && session.peek() === sentWith) markExpired();
    throw error;
  }
}

export const api = createClient<paths>({
  baseUrl: globalThis.location?.origin,
  fetch: (outgoing) =>
    authorised(
      outgoing,
      outgoing.method === "GET" ? { signal: AbortSignal.timeout(READ_WITHIN_MS) } : undefined,
    ),
});

/** The body of an `api` call's answer. Every failure is thrown as an `ApiError`. */
export async function call<Answer extends { data?: unknown }>(
  pending: Promise<Answer>,
): Promise<NonNullable<Answer["data"]>> {
  try {
    return (await pending).data as NonNullable<Answer["data"]>;
  } catch (error) {
    // Anything else is a body that broke off or was not JSON.
    throw error instanceof ApiError ? error : unreachable();
  }
}

interface PageOf<T> {
  items: T[];
  next_offset: number | null;
}

/** Follows a paged list to its end. `fetchPage` is given the `limit` and `offset` of the query. */
export async function allPages<T>(
  fetchPage: (window: { limit: number; offset: number }) => Promise<PageOf<T>>,
): Promise<T[]> {
  const items: T[] = [];
  let offset: number | null = 0;
  while (offset !== null) {
    const page: PageOf<T> = await fetchPage({ limit: 1000, offset });
    items.push(...page.items);
    offset = page.next_offset;
  }
  return items;
}
