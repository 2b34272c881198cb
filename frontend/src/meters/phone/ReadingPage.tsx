/** A water meter read by hand. It joins the phone's queue like any other record. */

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { useAction } from "../../api";
import { newId } from "../../api/ids";
import { backHome, DeadEnd } from "../../field/parts/DeadEnd";
import { Failure } from "../../field/parts/Failure";
import { MomentField } from "../../field/parts/MomentField";
import { afterLoading } from "../../field/parts/Stored";
import { useKept } from "../../field/parts/useKept";
import { behindNow_ms } from "../../field/store/clock";
import { blocks, records } from "../../field/store/records";
import { bareBlock, enqueue } from "../../field/store/state";
import type { MeterReading } from "../../field/store/types";
import { defineText } from "../../i18n";
import { navigate, type PageProps, session } from "../../shell";
import { Button, Card, Form, NumberField, Page, Select } from "../../ui";

const entryText = defineText("field/entry");
const pages = defineText("field/pages");
const meterText = defineText("field/meter");
const t = defineText("meterReading");

const HOUR_S = 3600;
const SHAPES = ["total", "flow", "run"] as const;
type Shape = (typeof SHAPES)[number];

/** As on the server. */
const MOST = { total_m3: 1e12, volume_m3: 1e7, flow_m3_h: 1e4, pressure_kpa: 5000, hours: 1e5 };

function shapeOf(reading: MeterReading | undefined): Shape {
  if (reading?.flow_m3_h != null) return "flow";
  return reading?.volume_m3 != null ? "run" : "total";
}

/** Without what was typed under another shape before it was changed. */
function contentOf({ shape, ...typed }: MeterReading & { shape: Shape }): MeterReading {
  const { block_id, at, pressure_kpa, duration_s, total_m3, volume_m3, flow_m3_h } = typed;
  const own = {
    total: { total_m3, duration_s },
    flow: { flow_m3_h },
    run: { volume_m3, duration_s },
  };
  return { block_id, at, pressure_kpa, ...own[shape] };
}

/** `?block=` chooses the block, and `?mend=` starts from a reading that the server refused. */
function ReadingPage({ query }: PageProps): JSX.Element {
  const [mended] = useState(() => {
    const record = records.peek().find(({ id }) => id === query.get("mend"));
    return record?.kind === "meter" && record.status === "refused" ? record.shown : undefined;
  });
  const form = useKept<MeterReading & { shape: Shape }>(
    "meter",
    mended?.id ?? query.get("block") ?? "",
    () => {
      const last = records.peek().find((record) => record.kind === "meter")?.shown.content;
      const at = new Date(Date.now() + behindNow_ms()).toISOString();
      const content = mended?.content ?? { block_id: query.get("block") ?? "", at };
      return { ...content, shape: shapeOf(mended?.content ?? last) };
    },
  );
  const { set, value } = form;
  const choices = blocks.value.filter(({ id, archived }) => !archived || id === value.block_id);
  const block = choices.find(({ id }) => id === value.block_id);
  const farmId = session.value?.farm.id;
  const save = useAction(async () => {
    if (!farmId || !block) return;
    const item = { id: newId(), farmId, parentId: mended?.id, block: bareBlock(block) };
    await enqueue({ ...item, kind: "meter", state: "queued", content: contentOf(value) });
    form.forget();
    navigate(`/field/records/${item.id}`, { replace: true });
  });
  if (!farmId) return <DeadEnd />;
  const figure = (name: keyof typeof MOST & keyof MeterReading) => ({
    min: 0,
    max: MOST[name],
    value: value[name],
    onChange: (typed: number | null) => set({ [name]: typed }),
  });
  return (
    <Page title={meterText("read")} back={backHome()} narrow>
      <Card>
        <Form onSubmit={save.run}>
          <div class="fields">
            <Select
              label={entryText("block")}
              required
              value={block?.id ?? ""}
              options={[
                { value: "", label: pages("chooseBlock") },
                ...choices.map(({ id, name }) => ({ value: id, label: name })),
              ]}
              onChange={(block_id) => set({ block_id })}
            />
            <Select
              label={t("shape")}
              value={value.shape}
              options={SHAPES.map((shape) => ({ value: shape, label: t(`shape_${shape}`) }))}
              onChange={(shape) => set({ shape })}
            />
            {value.shape === "total" && (
              <NumberField label={t("total")} unit="m3" required {...figure("total_m3")} />
            )}
            {value.shape === "run" && (
              <NumberField label={t("volume")} unit="m3" required {...figure("volume_m3")} />
            )}
            {value.shape === "flow" ? (
              <NumberField label={t("flow")} unit="m3_h" required {...figure("flow_m3_h")} />
            ) : (
              <NumberField
                label={t("hours")}
                hint={value.shape === "total" && t("hoursHint")}
                unit="h"
                min={0}
                max={MOST.hours}
                required={value.shape === "run"}
                value={value.duration_s && value.duration_s / HOUR_S}
                onChange={(hours) => set({ duration_s: hours && hours * HOUR_S })}
              />
            )}
            <NumberField
              label={t("pressure")}
              hint={t("pressureHint")}
              unit="kpa"
              {...figure("pressure_kpa")}
            />
            <MomentField value={value.at} onChange={(at) => set({ at })} />
          </div>
          <Failure error={save.error} />
          <Button type="submit" variant="primary" size="large" wide busy={save.busy}>
            {pages("save")}
          </Button>
        </Form>
      </Card>
    </Page>
  );
}

export default afterLoading(ReadingPage);
