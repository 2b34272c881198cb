import type { JSX } from "preact";
import { defineText } from "../../i18n";
import { ErrorNotice } from "../../ui";
import { StorageError } from "../store/database";

const t = defineText("field/status");

export function storageText(error: StorageError): string {
  return t(error.full ? "storageFull" : "storageBroken");
}

/** An error notice that can also say why the phone would not store something. */
export function Failure({
  error,
  otherwise,
}: {
  error: unknown;
  otherwise?: string;
}): JSX.Element | null {
  if (!error) return null;
  return (
    <ErrorNotice
      error={error instanceof StorageError ? storageText(error) : (otherwise ?? error)}
    />
  );
}
