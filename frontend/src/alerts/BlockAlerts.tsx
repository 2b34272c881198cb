import type { JSX } from "preact";
import { api, call, isOutage } from "../api";
import { defineText } from "../i18n";
import { can, href } from "../shell";
import { Card, ErrorNotice } from "../ui";
import { AlertList } from "./AlertList";
import { useGrowingList } from "./growingList";

const t = defineText("alerts/alerts");

interface Props {
  blockId: string;
  onChange?: (() => void) | undefined;
}

/** A block's active alerts with their actions. Nothing when it has none. */
export function BlockAlerts({ blockId, onChange }: Props): JSX.Element | null {
  const { list } = useGrowingList(`alerts/block/${blockId}`, (window) =>
    call(api.GET("/api/v1/alerts", { params: { query: { block_id: blockId, ...window } } })),
  );
  // The page around it already says when the server is out of reach.
  if (list.error && !isOutage(list.error))
    return <ErrorNotice error={list.error} onRetry={list.reload} />;
  if (!list.data?.items.length) return null;

  function changed(): void {
    list.reload();
    onChange?.();
  }

  const rules = <a href={href("/alerts/rules", { block: blockId })}>{t("blockRules")}</a>;
  return (
    <Card title={t("alerts")} actions={can("manager") && rules}>
      <AlertList alerts={list.data.items} onChange={changed} withinBlock />
    </Card>
  );
}
