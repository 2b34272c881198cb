/** What the field app does at start-up, on whichever page. */

import { effect, untracked } from "@preact/signals";
import { navigate, onSignOut, route } from "../shell";
import { catchInstallOffer, keepAppOffline } from "./installation";
import { onForcedClose } from "./store/database";
import { unsavedEditors } from "./store/editor";
import {
  draftLeftOpen,
  followOtherTabs,
  forgetFarmCopies,
  load,
  restoreFromMemory,
} from "./store/state";
import { lastSynced, startSync } from "./sync/engine";

/** An installed app that was killed starts at its first page; the evaluator is still at a cup. */
async function returnToOpenDraft(): Promise<void> {
  const startedAt = route.peek();
  if (startedAt.path !== "/field") return;
  const id = await draftLeftOpen().catch(() => undefined);
  if (id && route.peek() === startedAt) navigate(`/field/draft/${id}`);
}

export function startField(): void {
  // In this order, so that the list of blocks is not drawn only to be left.
  void returnToOpenDraft();
  void load();
  followOtherTabs();
  onForcedClose(() => restoreFromMemory().catch(reportError));
  startSync();
  catchInstallOffer();
  effect(() => {
    lastSynced.value;
    untracked(keepAppOffline);
  });
  // Records stay: they are sent when someone of their farm next signs in.
  onSignOut(() => forgetFarmCopies().catch(reportError));
  addEventListener("beforeunload", (event) => {
    if (unsavedEditors.peek().some((editor) => editor.failure.peek())) event.preventDefault();
  });
}
