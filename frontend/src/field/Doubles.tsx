/** Two phones that each add "North" with no signal make "North" and "North (2)". */

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { api, call } from "../api";
import { defineText } from "../i18n";
import { can } from "../shell";
import { readStored, writeStored } from "../shell/storage";
import { Button, Confirm, Notice } from "../ui";
import { blocks } from "./store/records";
import { syncRound } from "./sync/engine";

const t = defineText("field/update");

const KEPT_APART = "blocksKeptApart";

/** Offers a manager the merge, for one pair at a time. */
export function Doubles(): JSX.Element | null {
  const [apart, setApart] = useState(() => readStored<string[]>(KEPT_APART) ?? []);
  const [confirming, setConfirming] = useState(false);
  if (!can("manager")) return null;
  const inUse = blocks.value.filter(({ archived }) => !archived);
  const [pair] = inUse.flatMap((double) => {
    const name = /^(.+) \(\d+\)$/.exec(double.name)?.[1]?.toLowerCase();
    const first = name && inUse.find((block) => block.name.toLowerCase() === name);
    return first && !apart.includes(double.id) ? { double, first } : [];
  });
  if (!pair) return null;
  const names = { double: pair.double.name, first: pair.first.name };
  const keepApart = () => {
    writeStored(KEPT_APART, [...apart, pair.double.id]);
    setApart([...apart, pair.double.id]);
  };
  const merge = async () => {
    const params = { path: { block_id: pair.double.id } };
    await call(
      api.POST("/api/v1/blocks/{block_id}/merge", { params, body: { into: pair.first.id } }),
    );
    await syncRound();
  };
  return (
    <Notice tone="warn" title={t("doubled", names)}>
      <div class="row">
        <Button onClick={() => setConfirming(true)}>{t("mergeThem")}</Button>
        <Button onClick={keepApart}>{t("keepApart")}</Button>
      </div>
      {confirming && (
        <Confirm
          title={t("mergeThem")}
          action={t("merge")}
          onConfirm={merge}
          onClose={() => setConfirming(false)}
        >
          <p>{t("mergeHint", names)}</p>
        </Confirm>
      )}
    </Notice>
  );
}
