/** Ticks work off. It is an ordinary treatment in the phone's queue, and is sent like any other. */

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { useAction } from "../../api";
import { newId } from "../../api/ids";
import { MOST_HOURS } from "../../field/entry/SetupStep";
import { Failure } from "../../field/parts/Failure";
import { wrongClock } from "../../field/store/clock";
import { blocks } from "../../field/store/records";
import { bareBlock, enqueue } from "../../field/store/state";
import type { Treatment } from "../../field/store/types";
import { defineText } from "../../i18n";
import { TreatmentDetails } from "../../maintenance/TreatmentDetails";
import { farmId, session } from "../../shell";
import { Button, Dialog, Form, NumberField, toast } from "../../ui";
import type { Product } from "../chemicals";
import { asPlanned, type Plan, type Remedy, taskName } from "../terms";

const entryText = defineText("field/entry");
const pagesText = defineText("field/pages");
const t = defineText("field/care");

interface Props {
  plan: Plan;
  kind: Remedy["kind"];
  preventive: boolean;
  products: readonly Product[];
  onClose: (saved: boolean) => void;
}

export function RecordDialog({ plan, kind, preventive, products, onClose }: Props): JSX.Element {
  const { block_id: id, block_name: name } = plan;
  const remedy = plan.remedies.find((each) => each.kind === kind) ?? { kind };
  const [work, setWork] = useState<Partial<Treatment>>(asPlanned(remedy));
  const change = (changes: Partial<Treatment>) => setWork((before) => ({ ...before, ...changes }));
  const save = useAction(async () => {
    const farm = farmId.peek();
    if (!farm) return;
    const block = blocks.peek().find((each) => each.id === id) ?? { id, name };
    const who = {
      performed_at: new Date().toISOString(),
      performed_by: session.peek()?.userName || null,
    };
    await enqueue({
      id: newId(),
      farmId: farm,
      kind: "treatment",
      state: "queued",
      block: bareBlock(block),
      clock: wrongClock(),
      content: { ...work, ...who, block_id: id, kind, preventive },
    });
    toast(t("recorded"));
    onClose(true);
  });
  return (
    <Dialog title={`${taskName(kind)}: ${name}`} onClose={() => onClose(false)}>
      <Form onSubmit={save.run}>
        <TreatmentDetails kind={kind} value={work} products={products} onChange={change} />
        <NumberField
          label={entryText("hours")}
          unit="h"
          min={0}
          max={MOST_HOURS}
          value={work.hours}
          onChange={(hours) => change({ hours })}
        />
        <Failure error={save.error} />
        <Button type="submit" variant="primary" size="large" wide busy={save.busy}>
          {pagesText("save")}
        </Button>
      </Form>
    </Dialog>
  );
}
