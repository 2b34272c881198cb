import type { JSX } from "preact";
import { saveBlob, useAction } from "../../api";
import { defineText } from "../../i18n";
import { Button } from "../../ui";
import { fieldFile } from "../store/file";
import { Failure } from "./Failure";

const t = defineText("field/status");

export function SaveFileButton({ farmId }: { farmId: string }): JSX.Element {
  const save = useAction(async () => {
    const content = JSON.stringify(await fieldFile(farmId));
    const day = new Date().toISOString().slice(0, 10);
    saveBlob(new Blob([content], { type: "application/json" }), `dripwatch-field-${day}.json`);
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
