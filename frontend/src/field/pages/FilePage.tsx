/** The way round a network that never comes back: a file out of one device and into another. */

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { useAction } from "../../api";
import { defineText } from "../../i18n";
import { session } from "../../shell";
import { Button, Card, Confirm, Field, Notice, Page, toast } from "../../ui";
import { backHome, DeadEnd } from "../parts/DeadEnd";
import { Failure } from "../parts/Failure";
import { SaveFileButton } from "../parts/SaveFileButton";
import { AccessNotice, SyncBar } from "../parts/status";
import { type FieldFile, FileError, importFieldFile, parseFieldFile } from "../store/file";
import { dropSentPhotos, items } from "../store/state";
import { writableFarms } from "../sync/protocol";

const t = defineText("field/pages");

function Import({ farm }: { farm: { id: string; name: string } }): JSX.Element {
  const [foreign, setForeign] = useState<FieldFile | null>(null);
  const [outcome, setOutcome] = useState<{ records: number; drafts: number } | null>(null);
  const open = useAction(async (input: HTMLInputElement) => {
    const text = await input.files?.[0]?.text();
    input.value = "";
    setOutcome(null);
    if (text === undefined) return;
    const file = parseFieldFile(text);
    if (file.farmId === farm.id) setOutcome(await importFieldFile(file, farm.id, writableFarms()));
    else setForeign(file);
  });
  return (
    <Card title={t("importTitle")}>
      <Field label={t("chooseFile")} hint={t("importHint")}>
        {(control) => (
          <input
            {...control}
            type="file"
            accept=".json,application/json"
            onChange={(event) => open.run(event.currentTarget)}
          />
        )}
      </Field>
      <Failure
        error={open.error instanceof FileError ? t(`file_${open.error.reason}`) : open.error}
      />
      {outcome && (
        <Notice tone="good" role="status">
          {outcome.records + outcome.drafts ? t("imported", outcome) : t("nothingNew")}
        </Notice>
      )}
      {foreign && (
        <Confirm
          title={t("foreignTitle")}
          action={t("importHere")}
          danger
          onConfirm={async () =>
            setOutcome(await importFieldFile(foreign, farm.id, writableFarms()))
          }
          onClose={() => setForeign(null)}
        >
          <p>{t("foreignHint", { farm: farm.name })}</p>
        </Confirm>
      )}
    </Card>
  );
}

export function FilePage(): JSX.Element {
  const farm = session.value?.farm;
  const sentPhotos = items.value.filter(
    ({ kind, state }) => kind === "photo" && state === "sent",
  ).length;
  const free = useAction(async () => {
    await dropSentPhotos();
    toast(t("photosDropped"));
  });
  if (!farm) return <DeadEnd />;
  return (
    <Page title={t("file")} back={backHome()} narrow>
      <AccessNotice />
      <SyncBar />
      <Card title={t("exportTitle")}>
        <p>{t("exportHint")}</p>
        <SaveFileButton farmId={farm.id} />
      </Card>
      <Import farm={farm} />
      {sentPhotos > 0 && (
        <Card title={t("freeRoom")}>
          <p>{t("freeRoomHint", { count: sentPhotos })}</p>
          <Button icon="trash" busy={free.busy} onClick={() => free.run()}>
            {t("dropPhotos")}
          </Button>
          <Failure error={free.error} />
        </Card>
      )}
    </Page>
  );
}
