/** An open draft. Every change goes to the disk, and "saved" is said only once it is there. */

import { batch, type Signal, signal } from "@preact/signals";
import { newId } from "../../api/ids";
import { StorageError } from "./database";
import { addNew, commit, drafts, dropUnusedPhotos, savePhoto } from "./state";
import type { Draft, Item } from "./types";

const RETRY_MS = 3000;
const MOST_UNDONE = 200;
/** Longer than a lunch, and shorter than a night. */
const LEFT_AFTER_MS = 6 * 3_600_000;

/** Whether a new visit has lain untouched for so long that more readings would be of another. */
export function wasLeft({ touchedAt, content, replaces, parentId }: Draft): boolean {
  const idle_ms = Date.now() - (touchedAt ?? Date.parse(content.measured_at ?? ""));
  return replaces === null && parentId === null && idle_ms > LEFT_AFTER_MS;
}

function hasOtherEntries(one: Draft, other: Draft): boolean {
  return (
    one.points !== other.points ||
    one.content.plugged_count !== other.content.plugged_count ||
    one.content.inspected_count !== other.content.inspected_count
  );
}

/** Editors with changes that the disk does not have. They outlive their page, to be tried again. */
export const unsavedEditors = signal<readonly Editor[]>([]);

export class Editor {
  readonly draft: Signal<Draft>;
  readonly saving = signal(false);
  readonly failure = signal<StorageError | null>(null);
  /** It was left for hours, and the evaluator has yet to say which day's visit it is. */
  readonly left = signal(false);
  /** The draft before each entry that can be undone. */
  readonly past = signal<readonly Draft[]>([]);
  private inOneTap = false;
  /** The stamp that the stored draft has unless another tab has written; null before any save. */
  private stamp: string | null;
  private written: Draft;
  private running: Promise<void> | null = null;
  private closed = false;
  private addingPhoto: Promise<unknown> = Promise.resolve();
  private readonly removedPhotoIds: string[] = [];

  constructor(draft: Draft, stored: boolean) {
    this.draft = signal(draft);
    this.stamp = stored ? draft.stamp : null;
    this.written = draft;
    this.noticeIfLeft();
  }

  /** A draft that was left takes no change until it is resumed. */
  update(change: (draft: Draft) => Draft): void {
    this.noticeIfLeft();
    if (this.closed || this.left.peek()) return;
    const before = this.draft.peek();
    const after = change(before);
    if (hasOtherEntries(before, after) && !this.inOneTap) {
      this.past.value = [...this.past.peek(), before].slice(-MOST_UNDONE);
      this.inOneTap = true;
      queueMicrotask(() => {
        this.inOneTap = false;
      });
    }
    this.put(after);
  }

  /** Takes back the last entry, and returns to where it was made. Notes and photos stay. */
  undo(): void {
    const before = this.past.peek().at(-1);
    if (!before || this.closed) return;
    this.past.value = this.past.peek().slice(0, -1);
    const { points, setup, step, cursor, field, typed, counting } = before;
    const { plugged_count, inspected_count, plan } = before.content;
    const content = { ...this.draft.peek().content, plugged_count, inspected_count, plan };
    this.put({
      ...this.draft.peek(),
      points,
      setup,
      step,
      cursor,
      field,
      typed,
      counting,
      content,
    });
  }

  noticeIfLeft(): void {
    if (wasLeft(this.draft.peek())) this.left.value = true;
  }

  resume(change = (draft: Draft) => draft): void {
    this.put(change(this.draft.peek()));
    this.left.value = false;
  }

  private put(draft: Draft): void {
    this.draft.value = { ...draft, touchedAt: Date.now() };
    void this.save();
  }

  /** Shrinking a photo takes a moment, in which finishing must wait rather than leave it out. */
  addPhoto(picture: Promise<ArrayBuffer>): Promise<void> {
    const adding = picture.then(async (bytes) => {
      const id = newId();
      await savePhoto(id, bytes);
      this.update((draft) => ({ ...draft, photoIds: [...draft.photoIds, id] }));
    });
    this.addingPhoto = adding.catch(() => undefined);
    return adding;
  }

  removePhoto(id: string): void {
    this.removedPhotoIds.push(id);
    this.update((draft) => ({
      ...draft,
      photoIds: draft.photoIds.filter((other) => other !== id),
    }));
  }

  /** Resolves when there is nothing left to write, or when writing has failed. */
  save(): Promise<void> {
    this.running ??= this.writeUntilCurrent().finally(() => {
      this.running = null;
    });
    return this.running;
  }

  private async writeUntilCurrent(): Promise<void> {
    this.saving.value = true;
    this.setUnsaved(true);
    try {
      while (!this.closed && this.written !== this.draft.peek()) await this.writeOnce();
      this.failure.value = null;
      this.setUnsaved(false);
    } catch (error) {
      this.failure.value = error instanceof StorageError ? error : new StorageError(error);
      setTimeout(() => this.save(), RETRY_MS);
    } finally {
      this.saving.value = false;
    }
  }

  private async writeOnce(): Promise<void> {
    const wanted = this.draft.peek();
    const stamp = newId();
    let id = wanted.id;
    await commit(async (transaction) => {
      const store = transaction.objectStore("drafts");
      const found = (await store.get(wanted.id))?.stamp ?? null;
      // Another tab has changed, finished or discarded this draft. Both versions are kept.
      const overtaken = found !== this.stamp && found !== stamp;
      id = overtaken ? stamp : wanted.id;
      const next = { ...wanted, id, stamp, forked: wanted.forked || overtaken };
      await store.put(next);
      return { drafts: [next] };
    });
    this.stamp = stamp;
    this.written = wanted;
    if (id !== wanted.id) this.draft.value = { ...this.draft.peek(), id, forked: true };
  }

  private setUnsaved(unsaved: boolean): void {
    const others = unsavedEditors.peek().filter((editor) => editor !== this);
    unsavedEditors.value = unsaved ? [...others, this] : others;
  }

  /** Swaps the draft for queue items in one transaction, so a crash leaves one or the other. */
  async close(results: (draft: Draft) => Item[]): Promise<void> {
    await this.addingPhoto;
    await this.save();
    const draft = this.draft.peek();
    const fresh = results(draft);
    this.closed = true;
    try {
      await commit(async (transaction) => {
        const store = transaction.objectStore("drafts");
        const ours = (await store.get(draft.id))?.stamp === this.stamp;
        if (ours) await store.delete(draft.id);
        const added = await addNew(transaction, fresh);
        await dropUnusedPhotos(transaction, [...draft.photoIds, ...this.removedPhotoIds]);
        return { items: added, ...(ours && { withoutDraft: draft.id }) };
      });
    } catch (error) {
      this.closed = false;
      throw error;
    }
    batch(() => {
      this.failure.value = null;
      this.setUnsaved(false);
    });
  }

  discard(): Promise<void> {
    return this.close(() => []);
  }
}

/** Nothing is stored until the first change, so a look at the wrong block leaves no draft. */
export function startDraft(draft: Draft): Editor {
  return new Editor(draft, false);
}

export function openDraft(id: string | undefined): Editor | undefined {
  const unsaved = unsavedEditors.peek().find((editor) => editor.draft.peek().id === id);
  const stored = drafts.peek().find((draft) => draft.id === id);
  return unsaved ?? (stored && new Editor(stored, true));
}

/** Every draft in its newest form, whether or not the disk has taken it. */
export function allDrafts(): Draft[] {
  const unsaved = unsavedEditors.value.map((editor) => editor.draft.value);
  return [...new Map([...drafts.value, ...unsaved].map((draft) => [draft.id, draft])).values()];
}
