import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { useAction } from "../../api";
import { newId } from "../../api/ids";
import { defineText } from "../../i18n";
import { href, navigate, type PageProps, session } from "../../shell";
import { Button, Card, Form, NumberField, Page, Select, TextField } from "../../ui";
import { backHome, DeadEnd } from "../parts/DeadEnd";
import { Failure } from "../parts/Failure";
import { useKept } from "../parts/useKept";
import { blocks } from "../store/records";
import { enqueue } from "../store/state";
import type { BlockDetails } from "../store/types";

const t = defineText("field/pages");

const COMPENSATING = { unknown: null, yes: true, no: false };

/** With the server's limits, so that a block added offline is not refused later. */
const NUMBERS = [
  ["lateral_count", { integer: true, min: 1, max: 100_000 }],
  ["emitters_per_lateral", { integer: true, min: 1, max: 100_000 }],
  ["emitter_spacing_m", { unit: "m", min: 0.02, max: 50 }],
  ["lateral_spacing_m", { unit: "m", min: 0.05, max: 50 }],
  ["required_l", { unit: "l", min: 0.001, max: 100_000 }],
  ["run_time_h", { unit: "h", min: 0.001, max: 1000 }],
] as const;

export function AddBlockPage({ query }: PageProps): JSX.Element {
  const searched = query.get("name") ?? "";
  const form = useKept<BlockDetails>("block", searched, () => ({ name: searched }));
  const { value: details, set } = form;
  const [id] = useState(newId);
  const fields = useRef<HTMLDivElement | null>(null);
  useLayoutEffect(() => fields.current?.querySelector("input")?.focus(), []);
  const name = details.name.trim();
  const twin = blocks.value.find(
    (block) =>
      block.id !== id && !block.archived && block.name.toLowerCase() === name.toLowerCase(),
  );
  const farmId = session.value?.farm.id;
  const add = useAction(async () => {
    if (!farmId || !name || twin) return;
    await enqueue({ kind: "block", id, farmId, state: "queued", details: { ...details, name } });
    form.forget();
    navigate(`/field/new/${id}`, { replace: true });
  });
  if (!farmId) return <DeadEnd />;
  const blank = details.name !== "" && !name;
  return (
    <Page title={t("addBlock")} back={backHome()} narrow>
      <Card>
        <Form onSubmit={add.run}>
          <div class="fields" ref={fields}>
            <TextField
              label={t("blockName")}
              required
              maxLength={200}
              error={twin ? t("nameTaken") : blank ? t("nameBlank") : null}
              hint={twin && <a href={href(`/field/new/${twin.id}`)}>{t("measureIt")}</a>}
              value={details.name}
              onChange={(text) => set({ name: text })}
            />
          </div>
          <Failure error={add.error} />
          <Button type="submit" variant="primary" size="large" wide busy={add.busy}>
            {t("addAndMeasure")}
          </Button>
          <details class="more">
            <summary>
              {t("blockDetails")}
              <small>{t("restOptional")}</small>
            </summary>
            <div class="fields">
              <TextField
                label={t("crop")}
                maxLength={200}
                value={details.crop ?? ""}
                onChange={(crop) => set({ crop: crop || null })}
              />
              <Select
                label={t("compensating")}
                hint={t("compensatingHint")}
                value={
                  details.compensating == null ? "unknown" : details.compensating ? "yes" : "no"
                }
                options={(["unknown", "yes", "no"] as const).map((value) => ({
                  value,
                  label: t(value),
                }))}
                onChange={(answer) => set({ compensating: COMPENSATING[answer] })}
              />
              {NUMBERS.map(([field, limits]) => (
                <NumberField
                  key={field}
                  {...limits}
                  label={t(field)}
                  value={details[field]}
                  onChange={(value) => set({ [field]: value })}
                />
              ))}
            </div>
          </details>
        </Form>
      </Card>
    </Page>
  );
}
