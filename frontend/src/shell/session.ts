/** Who is signed in, and to which farm. It is kept on the device, so the app starts with no network. */

import { computed, signal } from "@preact/signals";
import type { Language } from "../i18n";
import { readStored, writeStored } from "./storage";

export const ROLES = ["viewer", "evaluator", "manager", "owner"] as const;
export type Role = (typeof ROLES)[number];

export interface Farm {
  id: string;
  name: string;
  role: Role;
  is_demo: boolean;
  language: Language;
  units: "metric" | "us";
  pressure_unit: "kpa" | "bar" | "m" | "psi";
  time_zone: string;
  class_tables: Record<string, string>;
}

export interface Session {
  /** Null for an enrolled device. */
  userId: string | null;
  userName: string;
  role: Role;
  farm: Farm;
  farms: Farm[];
  /** A device's bearer token. A person's session is a cookie that scripts cannot read. */
  token: string | null;
  csrf: string | null;
  /** The server no longer accepts this session. It is kept so that field work can go on. */
  expired: boolean;
}

export const SESSION_KEY = "session";

export function storedSession(): Session | null {
  const stored = readStored<Session>(SESSION_KEY);
  return stored?.farm?.id && Array.isArray(stored.farms) ? stored : null;
}

export const session = signal<Session | null>(storedSession());
export const farmId = computed(() => session.value?.farm.id ?? null);

export function setSession(next: Session | null): void {
  session.value = next;
  writeStored(SESSION_KEY, next);
}

/** Records that the server has refused the session. */
export function markExpired(): void {
  const current = session.peek();
  if (current && !current.expired) setSession({ ...current, expired: true });
}

/** Whether the user has at least this role on the current farm. The server has the last word. */
export function can(role: Role): boolean {
  return session.value !== null && ROLES.indexOf(session.value.role) >= ROLES.indexOf(role);
}

/** Moves to another of the user's farms, and says whether it is one of theirs. */
export function switchFarm(id: string): boolean {
  const current = session.peek();
  const farm = current?.farms.find((candidate) => candidate.id === id);
  if (!current || !farm) return false;
  setSession({ ...current, farm, role: farm.role });
  return true;
}

/** The headers that identify a request, for the current farm unless another is named. */
export function authHeaders(farm?: string): Record<string, string> {
  const current = session.peek();
  if (!current) return {};
  if (current.token) return { Authorization: `Bearer ${current.token}` };
  return {
    "X-Farm": farm ?? current.farm.id,
    ...(current.csrf && { "X-CSRF-Token": current.csrf }),
  };
}
