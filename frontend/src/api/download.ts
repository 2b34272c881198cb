/** Files are fetched rather than linked to, because a link cannot carry the token or the farm. */

import { authorised } from "./client";
import { unreachable } from "./errors";

const KEEP_BLOB_MS = 60_000;

export function saveBlob(blob: Blob, name: string): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(blob);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEEP_BLOB_MS);
}

/** The name in a Content-Disposition header. */
export function suggestedName(disposition: string | null): string | undefined {
  const encoded = disposition?.match(/filename\*=utf-8''([^;]+)/i)?.[1];
  return encoded ? decodeURIComponent(encoded) : disposition?.match(/filename="?([^";]+)/i)?.[1];
}

export async function fetchFile(
  path: string,
  init?: RequestInit,
): Promise<{ blob: Blob; name: string | undefined }> {
  const response = await authorised(new Request(path, init));
  const blob = await response.blob().catch(() => {
    throw unreachable();
  });
  return { blob, name: suggestedName(response.headers.get("Content-Disposition")) };
}

/** Saves the answer to a GET under the name the server suggests, or else under `fallbackName`. */
export async function download(
  path: string,
  fallbackName: string,
  init?: RequestInit,
): Promise<void> {
  const { blob, name } = await fetchFile(path, init);
  saveBlob(blob, name ?? fallbackName);
}
