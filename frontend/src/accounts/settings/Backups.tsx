import type { JSX } from "preact";
import { api, call, type Schemas, useLoad } from "../../api";
import { defineText, formatDateTime } from "../../i18n";
import { Badge, Card, Loaded, Notice } from "../../ui";

const t = defineText("accounts/backups");

function Backup({ backup }: { backup: Schemas["BackupOut"] }): JSX.Element {
  const { kind, made_at, recent, encrypted, failure } = backup;
  return (
    <li class="stack tight">
      <div class="row">
        <strong>{t(kind)}</strong>
        {failure && <Badge tone="bad">{t("failing")}</Badge>}
        {!failure && made_at && kind !== "manual" && (
          <Badge tone={recent ? "good" : "warn"}>{t(recent ? "recent" : "old")}</Badge>
        )}
      </div>
      <span>
        {made_at
          ? t(encrypted ? "madeEncrypted" : "madePlain", { when: formatDateTime(made_at) })
          : t("never")}
      </span>
      {failure && <span>{t(failure)}</span>}
    </li>
  );
}

/** When the server was last backed up. */
export function Backups(): JSX.Element {
  const state = useLoad(() => call(api.GET("/api/v1/backups")));
  return (
    <Card title={t("title")} subtitle={t("hint")}>
      <Loaded state={state}>
        {({ backups }) => {
          const makes = (kind: string) => backups.some((each) => each.kind === kind);
          return (
            <>
              {backups.length > 0 && (
                <ul class="list">
                  {backups.map((each) => (
                    <Backup key={each.kind} backup={each} />
                  ))}
                </ul>
              )}
              {!makes("copy") && (
                <Notice tone="warn">{t(makes("daily") ? "sameDisk" : "notScheduled")}</Notice>
              )}
            </>
          );
        }}
      </Loaded>
    </Card>
  );
}
