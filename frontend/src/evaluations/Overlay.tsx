/** This evaluation's adequacy curve over that of another, from the same block or any other. */

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { allPages, api, call, type Schemas, useLoad } from "../api";
import { Chart } from "../charts";
import { defineText, formatDateTime, message, noteText } from "../i18n";
import { Button, Card, ErrorNotice, Select } from "../ui";
import type { Evaluation } from "./content";
import { staircase, type Trial } from "./Efficiency";

const t = defineText("evaluations");

interface OverlayProps {
  evaluation: Evaluation;
  trial: Trial;
  /** The id of the other evaluation. */
  other: string | undefined;
  onOther: (id: string | undefined) => void;
}

function Curves({ overlay }: { overlay: Schemas["AdequacyOverlayOut"] }): JSX.Element {
  const curve = (figure: "first_supply_pct" | "second_supply_pct") =>
    staircase(overlay.points.map((point) => ({ x: point.area_pct, y: point[figure] })));
  return (
    <>
      <p>{noteText(overlay.finding)}</p>
      {overlay.points.length > 0 && (
        <Chart
          title={message("field.overlay_title")}
          x={{ label: t("areaAxis"), unit: "pct", min: 0, max: 100 }}
          y={{ label: t("supply"), unit: "pct", include: [80, 120] }}
          series={[
            { kind: "line", label: t("thisOne"), points: curve("first_supply_pct") },
            {
              kind: "line",
              label: t("otherOne"),
              points: curve("second_supply_pct"),
              dashed: true,
            },
          ]}
          marks={[{ y: 100, label: t("need") }]}
        />
      )}
      {overlay.remarks.map((note) => (
        <p key={note.code} class="field-hint">
          {noteText(note)}
        </p>
      ))}
    </>
  );
}

function Picker({ evaluation, other, onOther }: OverlayProps): JSX.Element {
  const [block_id, setBlock] = useState(evaluation.block_id);
  const blocks = useLoad(() =>
    allPages((query) => call(api.GET("/api/v1/blocks", { params: { query } }))),
  );
  const visits = useLoad(
    () =>
      allPages((page) =>
        call(api.GET("/api/v1/evaluations", { params: { query: { ...page, block_id } } })),
      ),
    [block_id],
  );
  const others = visits.data?.filter(({ id }) => id !== evaluation.id);
  return (
    <>
      <div class="fields">
        <Select
          label={t("otherFrom")}
          value={block_id}
          options={(blocks.data ?? []).map(({ id, name }) => ({ value: id, label: name }))}
          onChange={(id) => {
            setBlock(id);
            onOther(undefined);
          }}
        />
        <Select
          label={t("otherOne")}
          value={other ?? ""}
          options={[
            { value: "", label: t(others?.length === 0 ? "noOther" : "chooseOther") },
            ...(others ?? []).map((one) => ({
              value: one.id,
              label: formatDateTime(one.dated_at),
            })),
          ]}
          onChange={(id) => onOther(id || undefined)}
        />
      </div>
      <ErrorNotice error={blocks.error} onRetry={blocks.reload} />
      <ErrorNotice error={visits.error} onRetry={visits.reload} />
    </>
  );
}

export function Overlay(props: OverlayProps): JSX.Element {
  const { evaluation, trial, other } = props;
  const [open, setOpen] = useState(false);
  const overlay = useLoad(async () => {
    if (!other) return undefined;
    const params = {
      path: { evaluation_id: evaluation.id },
      query: { ...trial, compare_with: other },
    };
    return call(api.GET("/api/v1/evaluations/{evaluation_id}/overlay", { params }));
  }, [evaluation.revision_id, other, trial]);
  return (
    <Card
      title={message("field.overlay_title")}
      subtitle={t("overlayHint")}
      actions={
        !open && (
          <Button size="small" onClick={() => setOpen(true)}>
            {t("compare")}
          </Button>
        )
      }
    >
      {open && <Picker {...props} />}
      <ErrorNotice error={overlay.error} onRetry={overlay.reload} />
      {overlay.data && <Curves overlay={overlay.data} />}
    </Card>
  );
}
