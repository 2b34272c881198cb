import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { defineText } from "../i18n";
import { href } from "../shell";
import { Button, Card, LinkButton, Notice } from "../ui";
import { FilePicker } from "./FilePicker";
import { Review } from "./Review";

const t = defineText("sheets/page");

interface Props {
  changes: number;
  onImported: () => void;
}

export function ImportCard({ changes, onImported }: Props): JSX.Element {
  const [file, setFile] = useState<File | null>(null);
  const [done, setDone] = useState<{ count: number; changes: number } | null>(null);

  function finish(count: number): void {
    setFile(null);
    setDone({ count, changes: changes + 1 });
    onImported();
  }

  if (file) {
    const another = <Button onClick={() => setFile(null)}>{t("another")}</Button>;
    return (
      <Card title={t("importTitle")} subtitle={file.name} actions={another}>
        <Review file={file} changes={changes} onDone={finish} />
      </Card>
    );
  }
  return (
    <Card title={t("importTitle")}>
      {done?.changes === changes && (
        <Notice tone="good" role="status" title={t("imported", { count: done.count })}>
          <div>
            <LinkButton href={href("/")} size="small">
              {t("seeFarm")}
            </LinkButton>
          </div>
        </Notice>
      )}
      <FilePicker
        onPick={(picked) => {
          setDone(null);
          setFile(picked);
        }}
      />
    </Card>
  );
}
