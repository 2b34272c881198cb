/** Routes live in the hash, so that the server and the service worker have one page to serve. */

import { signal } from "@preact/signals";
import type { ComponentType } from "preact";
import type { Code } from "../i18n";
import type { IconName } from "../ui/Icon";
import type { Role } from "./session";

export interface PageProps {
  params: Record<string, string>;
  query: URLSearchParams;
}

export interface NavEntry {
  label: Code<"navigation">;
  icon: IconName;
  order: number;
  /** Heads the entries that share it. */
  group?: Code<"navigation">;
  /** A count shown beside the label when it is above zero. */
  badge?: () => number;
  /** The least role that is shown the entry, where that is not the route's. */
  role?: Role;
}

export interface Route {
  /** Segments may be `:name`, and the last may be `*`. */
  path: string;
  /** The least role. Null is open to all, even with no session or a revoked one. */
  role: Role | null;
  page: () => Promise<{ default: ComponentType<PageProps> }>;
  /** "app" has the navigation, "plain" is a centred card, "focus" is the page alone. */
  layout?: "app" | "plain" | "focus";
  nav?: NavEntry;
  /** The part of the messages that the page needs. Left out, it needs them all. */
  words?: "field";
}

export interface Location {
  path: string;
  query: URLSearchParams;
}

type Query = Record<string, string | null | undefined>;

export function parseHash(hash: string): Location {
  const [path = "", ...search] = hash.replace(/^#/, "").split("?");
  return { path: `/${segments(path).join("/")}`, query: new URLSearchParams(search.join("?")) };
}

function segments(path: string): string[] {
  return path.split("/").filter(Boolean);
}

export const route = signal<Location>(parseHash(globalThis.location?.hash ?? ""));

export function watchLocation(): void {
  addEventListener("hashchange", () => {
    route.value = parseHash(location.hash);
  });
}

/** The `href` of a page. Blank query values are left out. */
export function href(path: string, query: Query = {}): string {
  const filled = Object.entries(query).filter((entry): entry is [string, string] =>
    Boolean(entry[1]),
  );
  return filled.length ? `#${path}?${new URLSearchParams(filled)}` : `#${path}`;
}

/** Goes to a path or an `href`. */
export function navigate(to: string, { replace = false } = {}): void {
  const hash = to.startsWith("#") ? to : `#${to}`;
  if (replace) history.replaceState(null, "", hash);
  else if (hash !== location.hash) history.pushState(null, "", hash);
  route.value = parseHash(hash);
}

/** Changes the current page's query without adding to the browser's history. */
export function setQuery(changes: Query): void {
  const { path, query } = route.peek();
  navigate(href(path, { ...Object.fromEntries(query), ...changes }), { replace: true });
}

/** Named segments become part of API paths, so one that could reach another path matches nothing. */
const PLAIN_SEGMENT = /^[\w-]+$/;

function matchPath(pattern: string, path: string): Record<string, string> | null {
  const wanted = segments(pattern);
  const given = segments(path);
  const params: Record<string, string> = {};
  for (const [index, part] of wanted.entries()) {
    if (part === "*") return { ...params, "*": given.slice(index).join("/") };
    const value = given[index];
    if (part.startsWith(":") && value && PLAIN_SEGMENT.test(value)) params[part.slice(1)] = value;
    else if (part !== value) return null;
  }
  return wanted.length === given.length ? params : null;
}

export interface Match {
  route: Route;
  params: Record<string, string>;
}

/** The route for a path. Fixed segments win over `:name`, and those over `*`. */
export function matchRoute(routes: readonly Route[], path: string): Match | null {
  const looseness = ({ params }: Match) => Object.keys(params).length + ("*" in params ? 100 : 0);
  const matches = routes.flatMap((candidate) => {
    const params = matchPath(candidate.path, path);
    return params ? [{ route: candidate, params }] : [];
  });
  return matches.sort((a, b) => looseness(a) - looseness(b))[0] ?? null;
}
