/** Small JSON values in localStorage. A full or forbidden store costs convenience, never the page. */

const PREFIX = "dripwatch.";

export function storageKey(name: string): string {
  return PREFIX + name;
}

export function readStored<T>(name: string): T | null {
  try {
    return JSON.parse(localStorage.getItem(storageKey(name)) ?? "null");
  } catch {
    return null;
  }
}

/** Stores the value, or removes it when null. */
export function writeStored(name: string, value: unknown): void {
  try {
    if (value === null) localStorage.removeItem(storageKey(name));
    else localStorage.setItem(storageKey(name), JSON.stringify(value));
  } catch {
    // The value still holds in memory until the page is closed.
  }
}
