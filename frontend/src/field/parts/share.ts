/** Handing something to another app through the phone's share sheet. */

/** False if there is no share sheet for it. Closing the sheet counts as done. */
export async function shareSheet(data: ShareData): Promise<boolean> {
  if (!navigator.canShare?.(data)) return false;
  try {
    await navigator.share(data);
    return true;
  } catch (error) {
    return error instanceof DOMException && error.name === "AbortError";
  }
}
