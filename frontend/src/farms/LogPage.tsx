import "./log.css";

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { api, call, useLoad } from "../api";
import { defineText, formatDateTime } from "../i18n";
import { href } from "../shell";
import { actorName } from "../shell/settings/controls";
import { SettingsPage } from "../shell/settings/SettingsPage";
import { Button, Card, type Column, Empty, Loaded, Table } from "../ui";
import { actionWords, detailLines, type Entry } from "./auditWords";

const t = defineText("farms/audit");
const common = defineText("settings");

const PAGE_SIZE = 50;
const PAGES: Record<string, string> = {
  block: "/blocks",
  evaluation: "/evaluations",
  photo: "/evaluations",
};

function What({ entry }: { entry: Entry }): JSX.Element {
  const page = PAGES[entry.action.split(".")[0] ?? ""];
  return (
    <div class="prose">
      {actionWords(entry)}
      {entry.subject && ": "}
      {page ? <a href={href(`${page}/${entry.subject_id}`)}>{entry.subject}</a> : entry.subject}
      {detailLines(entry).map((line) => (
        <div key={line} class="audit-detail muted small">
          {line}
        </div>
      ))}
    </div>
  );
}

export default function LogPage(): JSX.Element {
  const [offset, setOffset] = useState(0);
  const log = useLoad(
    () => call(api.GET("/api/v1/audit", { params: { query: { limit: PAGE_SIZE, offset } } })),
    [offset],
    { keep: true },
  );
  const columns: Column<Entry>[] = [
    { header: t("what"), cell: (entry) => <What entry={entry} /> },
    { header: t("who"), cell: (entry) => actorName(entry.actor) },
    { header: t("when"), cell: (entry) => formatDateTime(entry.at) },
  ];
  return (
    <SettingsPage section="log">
      <Card title={common("log")} subtitle={t("hint")}>
        <Loaded state={log}>
          {({ items, total, next_offset }) =>
            total === 0 ? (
              <Empty icon="clock" title={t("empty")} />
            ) : (
              <>
                {total > PAGE_SIZE && (
                  <div class="row">
                    <span class="small grow" role="status">
                      {t("range", { first: offset + 1, last: offset + items.length, total })}
                    </span>
                    <Button
                      size="small"
                      disabled={offset === 0}
                      onClick={() => setOffset(offset - PAGE_SIZE)}
                    >
                      {t("newer")}
                    </Button>

                    <Button
                      size="small"
                      disabled={next_offset === null}
                      onClick={() => setOffset(next_offset ?? offset)}
                    >
                      {t("older")}
                    </Button>
                  </div>
                )}
                <Table
                  caption={common("log")}
                  rows={items}
                  rowKey={(entry) => entry.id}
                  columns={columns}
                  stacked
                />
              </>
            )
          }
        </Loaded>
      </Card>
    </SettingsPage>
  );
}
