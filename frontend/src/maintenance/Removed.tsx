import type { JSX } from "preact";
import { defineText } from "../i18n";
import { Button } from "../ui";

const t = defineText("maintenance");

interface Props {
  entries: readonly { id: string; label: string }[];
  onRestore: (id: string) => void;
}

/** Removed records, folded away, each with the button that brings it back. */
export function Removed({ entries, onRestore }: Props): JSX.Element | null {
  if (entries.length === 0) return null;
  return (
    <details>
      <summary>{t("removed", { count: entries.length })}</summary>
      <ul class="list">
        {entries.map(({ id, label }) => (
          <li key={id} class="row spread">
            {label}
            <Button
              size="small"
              icon="undo"
              aria-label={`${t("restore")}: ${label}`}
              onClick={() => onRestore(id)}
            >
              {t("restore")}
            </Button>
          </li>
        ))}
      </ul>
    </details>
  );
}
