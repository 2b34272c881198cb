/**
 * The service worker: it keeps the app's own files, so that the app starts with no network.
 *
 * The app lives at `/` and routes by hash, so only the precached addresses are answered here.
 * The API, its docs, the certificate page and every other path go to the network untouched.
 */

import { clientsClaim } from "workbox-core";
import { cleanupOutdatedCaches, type PrecacheEntry, precacheAndRoute } from "workbox-precaching";

declare const self: {
  __WB_MANIFEST: PrecacheEntry[];
  skipWaiting(): Promise<void>;
  addEventListener(type: "message", listener: (event: MessageEvent) => void): void;
};

// Query strings are ignored because messengers add their own to a shared link.
precacheAndRoute(self.__WB_MANIFEST, { ignoreURLParametersMatching: [/.*/], cleanURLs: false });
cleanupOutdatedCaches();
clientsClaim();

// A new version waits until it is asked for, or until the app is closed: taking over at once
// would delete files that a page in the middle of a block still needs.
self.addEventListener("message", (event) => {
  if (event.data === "activate") void self.skipWaiting();
});
