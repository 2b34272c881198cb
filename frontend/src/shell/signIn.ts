/** Starting, renewing and ending the session. */

import { signal } from "@preact/signals";
import { request } from "../api/client";
import { ApiError, unreachable } from "../api/errors";
import { forgetSnapshots } from "../api/snapshots";
import { navigate, route } from "./router";
import {
  authHeaders,
  type Farm,
  markExpired,
  SESSION_KEY,
  type Session,
  session,
  setSession,
  storedSession,
} from "./session";
import { storageKey } from "./storage";

const ANSWER_WITHIN_MS = 10_000;

interface Me {
  user: { id: string } | null;
  name: string;
  farm: Farm | null;
  farms: Farm[];
  csrf_token: string | null;
}

/** False until the server has been asked, at start-up, whether there is a session. */
export const sessionChecked = signal(false);

const signOutListeners: (() => unknown)[] = [];

/** Registers something to forget at sign-out. */
export function onSignOut(listener: () => unknown): void {
  signOutListeners.push(listener);
}

async function fetchMe(token: string | null): Promise<Me> {
  const response = await request("/api/v1/me", {
    headers: token ? { Authorization: `Bearer ${token}` } : {},
    signal: AbortSignal.timeout(ANSWER_WITHIN_MS),
  });
  const me: Me | null = await response.json().catch(() => null);
  if (!Array.isArray(me?.farms)) throw unreachable();
  return me;
}

/** Makes the server's answer the session, staying on the current farm if it is still the user's. */
async function adopt(me: Me, token: string | null): Promise<void> {
  const before = session.peek();
  const farm =
    me.farms.find((candidate) => candidate.id === before?.farm.id) ?? me.farm ?? me.farms[0];
  if (!farm) throw new ApiError(403, { code: "no_farm" });
  const next: Session = {
    userId: me.user?.id ?? null,
    userName: me.name,
    role: farm.role,
    farm,
    farms: me.farms,
    token,
    csrf: me.csrf_token,
    expired: false,
  };
  setSession(next);
  const sameAccess =
    before?.userId === next.userId &&
    before.farms.every(({ id }) => me.farms.some((f) => f.id === id));
  if (before && !sameAccess) await forgetSnapshots();
}

/** Reads the session again: after signing in, or after changing the farm or the user's farms. */
export async function refreshSession(): Promise<void> {
  const token = session.peek()?.token ?? null;
  try {
    // A person who has just signed in on an enrolled device takes over from it.
    await adopt(await fetchMe(null), null);
  } catch (error) {
    if (!token || !(error instanceof ApiError) || error.status !== 401) throw error;
    await signInWithToken(token);
  }
}

export async function signInWithToken(token: string): Promise<void> {
  await adopt(await fetchMe(token), token);
}

/** Checks the stored session in the background. With no answer, it stands as it is. */
export async function checkSession(): Promise<void> {
  const identity = () => `${session.peek()?.token} ${session.peek()?.csrf}`;
  const asked = identity();
  const token = session.peek()?.token ?? null;
  try {
    const me = await fetchMe(token);
    // Somebody may have signed in or out while the answer was on its way.
    if (identity() === asked) await adopt(me, token);
  } catch (error) {
    const refused = error instanceof ApiError && (error.status === 401 || error.status === 403);
    if (refused && identity() === asked) markExpired();
  } finally {
    sessionChecked.value = true;
  }
}

/** Ends the session and forgets the saved dashboard. Unsent field work is left alone. */
export async function signOut(): Promise<void> {
  if (!session.peek()?.token) {
    // Only the server can end a cookie session, so with no answer this fails rather than pretends.
    await request("/api/v1/session", { method: "DELETE", headers: authHeaders() }).catch(
      (error) => {
        if (!(error instanceof ApiError) || error.status !== 401) throw error;
      },
    );
  }
  await Promise.all(signOutListeners.map((listener) => listener()));
  navigate("/sign-in");
  setSession(null);
  // Last, since a page can save a copy for as long as there is a session.
  await forgetSnapshots();
}

/** Leaves a sign-in page for the page that asked for it, or else for the user's own first page. */
export function goHome(): void {
  const next = route.peek().query.get("next");
  const home = session.peek()?.role === "evaluator" ? "/field" : "/";
  navigate(next?.startsWith("/") && next !== "/" ? next : home, { replace: true });
}

/** Follows a sign-in or sign-out made in another tab. Each tab keeps its own choice of farm. */
export function watchOtherTabs(): void {
  addEventListener("storage", (event) => {
    if (event.key !== storageKey(SESSION_KEY)) return;
    const [here, there] = [session.peek(), storedSession()];
    if (here?.token !== there?.token || here?.csrf !== there?.csrf) session.value = there;
  });
}
