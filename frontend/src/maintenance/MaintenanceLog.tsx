import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { allPages, api, call, type Schemas, useAction, useLoad } from "../api";
import { defineText, formatDate, formatQuantity, noteText } from "../i18n";
import { can } from "../shell";
import { Button, Card, Dialog, ErrorNotice } from "../ui";
import { Removed } from "./Removed";
import { detailsLine } from "./TreatmentDetails";
import { TreatmentForm, treatmentName } from "./TreatmentForm";

const t = defineText("maintenance");

interface Props {
  blockId: string;
  /** Oldest first, as the block's trend gives them. */
  treatments: readonly Schemas["TreatmentOut"][];
  onChange: () => void;
}

function title(entry: Schemas["MaintenanceOut"]): string {
  return `${treatmentName(entry.kind)}, ${formatDate(entry.dated_at)}`;
}

/** A block's treatments, each with the flow it recovered. */
export function MaintenanceLog({ blockId, treatments, onChange }: Props): JSX.Element {
  const [recording, setRecording] = useState(false);
  const removed = useLoad(async () => {
    if (!can("manager")) return [];
    const filter = { block_id: blockId, removed: true };
    return allPages((window) =>
      call(api.GET("/api/v1/maintenance", { params: { query: { ...filter, ...window } } })),
    );
  }, [blockId]);

  const setRemoved = useAction(async (id: string, remove: boolean) => {
    const params = { path: { maintenance_id: id } };
    await call(
      remove
        ? api.DELETE("/api/v1/maintenance/{maintenance_id}", { params })
        : api.POST("/api/v1/maintenance/{maintenance_id}/restore", { params }),
    );
    removed.reload();
    onChange();
  });

  function recorded(): void {
    setRecording(false);
    onChange();
  }

  const record = (
    <Button icon="wrench" onClick={() => setRecording(true)}>
      {t("record")}
    </Button>
  );
  return (
    <Card title={t("title")} actions={can("evaluator") && record}>
      {treatments.length === 0 && <p class="muted">{t("none")}</p>}
      {treatments.length > 0 && (
        <ul class="list">
          {[...treatments].reverse().map((entry) => (
            <li key={entry.id} class="stack tight">
              <div class="row spread">
                <strong class="grow">{title(entry)}</strong>
                {can("manager") && (
                  <Button
                    size="small"
                    variant="quiet"
                    icon="trash"
                    aria-label={`${t("remove")}: ${title(entry)}`}
                    onClick={() => setRemoved.run(entry.id, true)}
                  />
                )}
              </div>
              {detailsLine(entry) && <p>{detailsLine(entry)}</p>}
              <p>{noteText(entry.finding)}</p>
              <p class="muted small">
                {[
                  entry.hours !== null && formatQuantity(entry.hours, "h"),
                  entry.performed_by || entry.recorded_by,
                  entry.notes,
                ]
                  .filter(Boolean)
                  .join(" · ")}
              </p>
            </li>
          ))}
        </ul>
      )}
      <ErrorNotice error={setRemoved.error} />
      <Removed
        entries={(removed.data ?? []).map((entry) => ({ id: entry.id, label: title(entry) }))}
        onRestore={(id) => setRemoved.run(id, false)}
      />
      {recording && (
        <Dialog title={t("record")} onClose={() => setRecording(false)}>
          <TreatmentForm blockId={blockId} onDone={recorded} />
        </Dialog>
      )}
    </Card>
  );
}
