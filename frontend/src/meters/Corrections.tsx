/** What a manager can do about a meter: start its baseline afresh, or set some days aside. */

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { api, call, useAction } from "../api";
import { defineText } from "../i18n";
import { FormDialog } from "../shell/settings/controls";
import { Button, Card, ErrorNotice, TextField } from "../ui";
import type { Meter } from "./behindTrend";

const t = defineText("meters");

interface Props {
  blockId: string;
  meter: Meter;
  onChange: () => void;
}

export function Corrections({ blockId, meter, onChange }: Props): JSX.Element {
  const [asked, setAsked] = useState<"restart" | "setAside" | null>(null);
  const [first, setFirst] = useState("");
  const [last, setLast] = useState("");
  const params = { path: { block_id: blockId } };
  const restart = (baseline_from: string | null) =>
    call(
      api.PUT("/api/v1/blocks/{block_id}/meter/baseline", { params, body: { baseline_from } }),
    ).then(onChange);
  const setAside = () =>
    call(
      api.POST("/api/v1/blocks/{block_id}/meter/remove", {
        params,
        body: { first_day: first, last_day: last },
      }),
    ).then(onChange);
  const restore = () =>
    call(api.POST("/api/v1/blocks/{block_id}/meter/restore", { params, body: {} })).then(onChange);
  const undo = useAction((work: () => Promise<void>) => work());
  const close = () => setAsked(null);
  return (
    <Card title={t("corrections")}>
      {meter.baseline_from && (
        <div class="row spread">
          <p>{t("restarted", { date: meter.baseline_from })}</p>
          <Button size="small" icon="undo" onClick={() => undo.run(() => restart(null))}>
            {t("undo")}
          </Button>
        </div>
      )}
      {meter.removed_days > 0 && (
        <div class="row spread">
          <p>{t("daysAside", { count: meter.removed_days })}</p>
          <Button size="small" icon="undo" onClick={() => undo.run(restore)}>
            {t("restore")}
          </Button>
        </div>
      )}
      <ErrorNotice error={undo.error} />
      <div class="row">
        <Button onClick={() => setAsked("restart")}>{t("restart")}</Button>
        <Button onClick={() => setAsked("setAside")}>{t("setAside")}</Button>
      </div>
      {asked && (
        <FormDialog
          title={t(asked)}
          action={t(asked)}
          onSubmit={() => (asked === "restart" ? restart(first) : setAside()).then(close)}
          onClose={close}
        >
          <p>{t(`${asked}Hint`)}</p>
          <TextField
            type="date"
            label={t(asked === "restart" ? "changedOn" : "from")}
            value={first}
            onChange={setFirst}
            required
          />
          {asked === "setAside" && (
            <TextField type="date" label={t("to")} value={last} onChange={setLast} required />
          )}
        </FormDialog>
      )}
    </Card>
  );
}
