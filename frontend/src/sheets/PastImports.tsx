import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { allPages, api, call, useLoad } from "../api";
import { defineText, formatDateTime } from "../i18n";
import { Badge, Button, Card, Confirm, Empty, Loaded, Table, toast } from "../ui";
import type { Import } from "./requests";

const t = defineText("sheets/page");

interface Props {
  changes: number;
  onUndone: () => void;
}

export function PastImports({ changes, onUndone }: Props): JSX.Element {
  const imports = useLoad(
    () => allPages((query) => call(api.GET("/api/v1/imports", { params: { query } }))),
    [changes],
    { keep: true },
  );
  const [asked, setAsked] = useState<Import | null>(null);

  async function undo({ id }: Import): Promise<void> {
    const params = { path: { import_id: id } };
    await call(api.POST("/api/v1/imports/{import_id}/undo", { params }));
    toast(t("undoDone"));
    onUndone();
  }

  const action = (row: Import) =>
    row.state === "undone" ? (
      <Badge tone="neutral">{t("undone")}</Badge>
    ) : (
      <Button
        size="small"
        icon="undo"
        aria-label={t("undoOf", { name: row.file_name })}
        onClick={() => setAsked(row)}
      >
        {t("undo")}
      </Button>
    );

  return (
    <Card title={t("past")}>
      <Loaded state={imports}>
        {(rows) =>
          rows.length === 0 ? (
            <Empty title={t("noPast")} icon="sheet">
              {t("noPastHint")}
            </Empty>
          ) : (
            <Table
              caption={t("past")}
              rows={rows}
              rowKey={(row) => row.id}
              pageSize={10}
              stacked
              columns={[
                { header: t("fileName"), cell: (row) => row.file_name },
                { header: t("when"), cell: (row) => formatDateTime(row.created_at) },
                { header: t("by"), cell: (row) => row.author },
                { header: t("evaluations"), numeric: true, cell: (row) => row.added_count },
                { header: t("undo"), hideHeader: true, cell: action },
              ]}
            />
          )
        }
      </Loaded>
      {asked && (
        <Confirm
          title={t("undoTitle")}
          action={t("undo")}
          danger
          onConfirm={() => undo(asked)}
          onClose={() => setAsked(null)}
        >
          <p>{t("undoBody", { count: asked.added_count, name: asked.file_name })}</p>
        </Confirm>
      )}
    </Card>
  );
}
