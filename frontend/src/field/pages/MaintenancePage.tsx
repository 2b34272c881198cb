import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { useAction, useLoad } from "../../api";
import { newId } from "../../api/ids";
import { savedProducts } from "../../care/phone/savedWork";
import { defineText } from "../../i18n";
import { NO_DETAILS, TreatmentDetails } from "../../maintenance/TreatmentDetails";
import { navigate, type PageProps, session } from "../../shell";
import { Button, Card, Form, NumberField, Page, Select, TextArea } from "../../ui";
import { MOST_HOURS } from "../entry/SetupStep";
import { backHome, DeadEnd } from "../parts/DeadEnd";
import { Failure } from "../parts/Failure";
import { MomentField } from "../parts/MomentField";
import { useKept } from "../parts/useKept";
import { trueMoment, typedDate, wrongClock } from "../store/clock";
import { blocks, lastVisits, records } from "../store/records";
import { enqueue } from "../store/state";
import { TREATMENTS, type Treatment } from "../store/types";

const entryText = defineText("field/entry");
const t = defineText("field/pages");

/** `?block=` chooses the block, and `?mend=` starts from a record that the server refused. */
export function MaintenancePage({ query }: PageProps): JSX.Element {
  const [mended] = useState(() => {
    const record = records.peek().find(({ id }) => id === query.get("mend"));
    return record?.kind === "treatment" && record.status === "refused" ? record.shown : undefined;
  });
  const form = useKept<Treatment & { dateTyped?: boolean }>(
    "treatment",
    mended?.id ?? query.get("block") ?? "",
    () =>
      mended?.content ?? {
        block_id: query.get("block") ?? "",
        kind: "flush",
        performed_at: new Date().toISOString(),
        performed_by: session.peek()?.userName || null,
      },
  );
  const { set } = form;
  const { dateTyped, ...content } = form.value;
  const choices = blocks.value.filter(({ id, archived }) => !archived || id === content.block_id);
  const block = choices.find(({ id }) => id === content.block_id);
  const visit = lastVisits.value.get(content.block_id);
  const farmId = session.value?.farm.id;
  const products = useLoad(savedProducts).data ?? [];
  const save = useAction(async () => {
    if (!farmId || !block) return;
    const item = {
      id: newId(),
      farmId,
      parentId: mended?.id,
      block,
      ...(dateTyped && { clock: typedDate() }),
    };
    await enqueue({ ...item, kind: "treatment", state: "queued", content });
    form.forget();
    navigate(`/field/records/${item.id}`, { replace: true });
  });
  if (!farmId) return <DeadEnd />;
  const options = choices.map(({ id, name }) => ({ value: id, label: name }));
  return (
    <Page title={t("logMaintenance")} back={backHome()} narrow>
      <Card>
        <Form onSubmit={save.run}>
          <div class="fields">
            <Select
              label={entryText("block")}
              required
              value={block?.id ?? ""}
              options={[{ value: "", label: t("chooseBlock") }, ...options]}
              onChange={(block_id) => set({ block_id })}
            />
            <Select
              label={t("treatment")}
              hint={
                content.kind === "replacement"
                  ? t("replacementHint")
                  : (content.kind === "acid" || content.kind === "chlorine") && t("chemicalsHint")
              }
              value={content.kind}
              options={TREATMENTS.map((value) => ({ value, label: t(`treatment_${value}`) }))}
              onChange={(kind) => set({ ...NO_DETAILS, kind })}
            />
            <MomentField
              value={trueMoment(content.performed_at, dateTyped ? undefined : wrongClock())}
              onChange={(performed_at) => set({ performed_at, dateTyped: true })}
            />
            <NumberField
              label={entryText("hours")}
              unit="h"
              min={0}
              max={MOST_HOURS}
              hint={
                visit?.hours != null &&
                entryText("hoursLast", { last_h: visit.hours, last_date: visit.dated_at })
              }
              value={content.hours}
              onChange={(hours) => set({ hours })}
            />
          </div>
          <TreatmentDetails
            kind={content.kind}
            value={content}
            products={products}
            onChange={set}
          />
          <TextArea
            label={entryText("notes")}
            maxLength={10_000}
            value={content.notes ?? ""}
            onChange={(notes) => set({ notes: notes || null })}
          />
          <Failure error={save.error} />
          <Button type="submit" variant="primary" size="large" wide busy={save.busy}>
            {t("save")}
          </Button>
        </Form>
      </Card>
    </Page>
  );
}
