import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { allPages, api, call, useLoad } from "../api";
import { defineText, readerQuery } from "../i18n";
import { Card, DownloadButton, ErrorNotice, Select } from "../ui";

const t = defineText("sheets/page");

const SUBJECTS = ["readings", "results", "trends"] as const;
const FORMATS = [
  { value: "xlsx", label: "Excel (XLSX)" },
  { value: "csv", label: "CSV" },
  { value: "json", label: "JSON" },
];

export function ExportCard({ changes }: { changes: number }): JSX.Element {
  const [subject, setSubject] = useState<(typeof SUBJECTS)[number]>("readings");
  const [format, setFormat] = useState("xlsx");
  const [blockId, setBlockId] = useState("");
  const blocks = useLoad(
    () => allPages((query) => call(api.GET("/api/v1/blocks", { params: { query } }))),
    [changes],
    { keep: true },
  );
  const query = new URLSearchParams(readerQuery());
  query.set("format", format);
  if (blockId) query.set("block_id", blockId);
  return (
    <Card title={t("exportTitle")}>
      <div class="fields">
        <Select
          label={t("what")}
          hint={t(`${subject}Hint`)}
          value={subject}
          options={SUBJECTS.map((value) => ({ value, label: t(value) }))}
          onChange={setSubject}
        />
        <Select
          label={t("block")}
          value={blockId}
          options={[
            { value: "", label: t("allBlocks") },
            ...(blocks.data ?? []).map((block) => ({ value: block.id, label: block.name })),
          ]}
          onChange={setBlockId}
        />
        <Select label={t("format")} value={format} options={FORMATS} onChange={setFormat} />
      </div>
      <ErrorNotice error={blocks.error} onRetry={blocks.reload} />
      <div class="row">
        <DownloadButton
          variant="primary"
          path={`/api/v1/exports/${subject}?${query}`}
          name={`${subject}.${format}`}
        >
          {t("download")}
        </DownloadButton>
      </div>
    </Card>
  );
}
