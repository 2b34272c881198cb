import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { useAction } from "../api";
import { defineText, language } from "../i18n";
import { Button, DownloadButton, ErrorNotice, Form, Icon, Notice, TextArea } from "../ui";
import { LARGEST_FILE_BYTES } from "./requests";

const t = defineText("sheets/page");

export function FilePicker({ onPick }: { onPick: (file: File) => void }): JSX.Element {
  const [pasted, setPasted] = useState("");
  const [tooLarge, setTooLarge] = useState(false);
  const open = useAction(async (file: File | undefined) => {
    if (!file) return;
    setTooLarge(file.size > LARGEST_FILE_BYTES);
    if (file.size > LARGEST_FILE_BYTES) return;
    // A copy, so that what is imported is what was previewed even if the file is saved again.
    onPick(new File([await file.arrayBuffer()], file.name));
  });
  return (
    <div class="stack">
      <label class="drop-zone">
        <Icon name="upload" />
        <strong>{t("file")}</strong>
        <span class="muted small">{t("fileHint")}</span>
        <input
          type="file"
          accept=".xlsx,.xlsm,.xls,.ods,.csv,.tsv,.txt,.json,.zip,.htm,.html"
          onChange={(event) => open.run(event.currentTarget.files?.[0])}
        />
      </label>
      {tooLarge && <Notice tone="bad" role="alert" title={t("tooLarge")} />}
      <ErrorNotice error={open.error} />
      <details>
        <summary>{t("paste")}</summary>
        <Form onSubmit={() => onPick(new File([pasted], t("pasted")))}>
          <TextArea
            label={t("pasted")}
            hideLabel
            rows={6}
            value={pasted}
            onChange={setPasted}
            required
          />
          <div>
            <Button type="submit">{t("readPasted")}</Button>
          </div>
        </Form>
      </details>
      <div>
        <DownloadButton
          path={`/api/v1/exports/template?format=xlsx&language=${language.value}`}
          name="template.xlsx"
        >
          {t("template")}
        </DownloadButton>
      </div>
    </div>
  );
}
