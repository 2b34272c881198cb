/** Start what the field app needs on every page. */
export function startField(): void {
  void navigator.serviceWorker?.register("/sw.js");
}
