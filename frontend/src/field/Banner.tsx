import type { JSX } from "preact";
import { defineText } from "../i18n";
import { Button, Notice } from "../ui";
import { Doubles } from "./Doubles";
import { applyUpdate, waitingUpdate } from "./installation";
import { unsavedEditors } from "./store/editor";

const t = defineText("field/update");

/** Offers a new version. It is never shown during entry, nor while anything is only in memory. */
function Update(): JSX.Element | null {
  if (!waitingUpdate.value || unsavedEditors.value.length) return null;
  return (
    <Notice icon="download" role="status">
      <p>{t("updateReady")}</p>
      <Button onClick={applyUpdate}>{t("update")}</Button>
    </Notice>
  );
}

export function Banner(): JSX.Element {
  return (
    <>
      <Update />
      <Doubles />
    </>
  );
}
