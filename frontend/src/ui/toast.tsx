import { signal } from "@preact/signals";
import type { JSX } from "preact";

const SHOWN_MS = 5000;
const message = signal("");
let timer: ReturnType<typeof setTimeout> | undefined;

/** Confirms briefly that something worked. Errors belong in an `ErrorNotice`, which stays. */
export function toast(text: string): void {
  message.value = text;
  clearTimeout(timer);
  timer = setTimeout(() => {
    message.value = "";
  }, SHOWN_MS);
}

export function Toasts(): JSX.Element {
  return (
    <div class="toasts" aria-live="polite">
      {message.value && <p>{message.value}</p>}
    </div>
  );
}
