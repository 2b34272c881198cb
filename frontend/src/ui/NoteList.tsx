import type { JSX } from "preact";
import { type Note, noteText } from "../i18n";
import type { Tone } from "./classes";
import { Notice } from "./states";

interface NoteListProps {
  notes: readonly Note[];
  tone?: Tone | undefined;
  title?: string | undefined;
}

/** Warnings or remarks in one notice. Nothing when there are none. */
export function NoteList({ notes, tone = "warn", title }: NoteListProps): JSX.Element | null {
  if (notes.length === 0) return null;
  return (
    <Notice tone={tone} title={title}>
      {notes.map((note, index) => (
        <p key={index}>{noteText(note)}</p>
      ))}
    </Notice>
  );
}
