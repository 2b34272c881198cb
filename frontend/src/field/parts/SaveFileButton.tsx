import type { JSX } from "preact";
import { saveBlob, useAction } from "../../api";
import { defineText } from "../../i18n";
import { Button } from "../../ui";
import { fieldFile } from "../store/file";
import { Failure } from "./Failure";
import { shareSheet } from "./share";

const t = defineText("field/status");

/** With `evaluationId`, the file holds only that one. */
export function SaveFileButton(props: { farmId: string; evaluationId?: string }): JSX.Element {
  const save = useAction(async () => {
    const content = JSON.stringify(await fieldFile(props.farmId, props.evaluationId));
    const day = new Date().toISOString().slice(0, 10);
    const file = new File([content], `dripwatch-field-${day}.json`, { type: "application/json" });
    // In an installed iOS app, a download can open a page with no way back.
    const shared = matchMedia("(pointer: coarse)").matches && (await shareSheet({ files: [file] }));
    if (!shared) saveBlob(file, file.name);
  });
  return (
    <>
      <Button icon="download" busy={save.busy} onClick={() => save.run()}>
        {t("saveFile")}
      </Button>
      <Failure error={save.error} />
    </>
  );
}
