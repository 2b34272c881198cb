/** Whether the app will start with no signal, and keep what it has stored. */

import { signal } from "@preact/signals";

/** "insecure" is plain HTTP; "refused" is most often a certificate that is not trusted yet. */
export const offlineStart = signal<"preparing" | "ready" | "insecure" | "refused">("preparing");
/** A new version that has been downloaded and is waiting. */
export const waitingUpdate = signal<ServiceWorker | null>(null);
/** The browser's own offer to install, where it makes one. */
export const installOffer = signal<{ prompt(): Promise<unknown> } | null>(null);

const LOOK_EVERY_MS = 60_000;
let lookedAt = Number.NEGATIVE_INFINITY;

function watch(registration: ServiceWorkerRegistration): void {
  const look = () => {
    if (registration.active) offlineStart.value = "ready";
    // The very first version passes through "waiting" too, with nothing active before it.
    waitingUpdate.value = registration.active ? registration.waiting : null;
  };
  const follow = () => {
    for (const worker of [registration.installing, registration.waiting]) {
      if (worker) worker.onstatechange = look;
    }
  };
  registration.onupdatefound = follow;
  follow();
  look();
}

/** Downloads the app for offline use, or a newer version of it. An installed app is seldom reloaded. */
export async function keepAppOffline(): Promise<void> {
  if (!("serviceWorker" in navigator)) {
    offlineStart.value = isSecureContext ? "refused" : "insecure";
    return;
  }
  const ready = offlineStart.peek() === "ready";
  if (ready && performance.now() - lookedAt < LOOK_EVERY_MS) return;
  lookedAt = performance.now();
  try {
    const known = await navigator.serviceWorker.getRegistration();
    if (known) watch(known);
    if (known?.active) await known.update();
    else watch(await navigator.serviceWorker.register("/sw.js"));
  } catch (error) {
    // Anything else is no signal or a login page, and is tried again after the next sync.
    const refused = error instanceof DOMException && error.name === "SecurityError";
    if (refused && offlineStart.peek() !== "ready") offlineStart.value = "refused";
  }
}

export function applyUpdate(): void {
  const worker = waitingUpdate.peek();
  worker?.addEventListener("statechange", () => {
    if (worker.state === "activated") location.reload();
  });
  worker?.postMessage("activate");
}

export function catchInstallOffer(): void {
  addEventListener("beforeinstallprompt", (event) => {
    event.preventDefault();
    installOffer.value = event as Event & { prompt(): Promise<unknown> };
  });
}

export function isInstalled(): boolean {
  return matchMedia("(display-mode: standalone)").matches;
}

/** Asks the browser not to clear our storage when the phone runs short of room. */
export function askToKeepStorage(): void {
  navigator.storage?.persist?.().catch(() => undefined);
}
