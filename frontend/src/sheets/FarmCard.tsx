/** The whole farm out to one file, and such a file into an empty farm. */

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { ApiError, api, call, useAction, useJob, useLoad } from "../api";
import { defineText } from "../i18n";
import { can, href, refreshSession } from "../shell";
import {
  Card,
  DownloadButton,
  ErrorNotice,
  Icon,
  JobProgress,
  LinkButton,
  Loading,
  Notice,
} from "../ui";
import { Problems } from "./Problems";
import { importFarm, type Problem } from "./requests";

const t = defineText("sheets/page");

function problemsIn(error: unknown): Problem[] | undefined {
  return error instanceof ApiError ? (error.problem.problems as Problem[] | undefined) : undefined;
}

interface Props {
  changes: number;
  onImported: () => void;
}

export function FarmCard({ changes, onImported }: Props): JSX.Element {
  const [from, setFrom] = useState<string | null>(null);
  const blocks = useLoad(
    () => call(api.GET("/api/v1/blocks", { params: { query: { limit: 1 } } })),
    [changes],
  );
  const job = useJob();
  const load = useAction(async (input: HTMLInputElement) => {
    const file = input.files?.[0];
    if (!file) return;
    try {
      setFrom((await job.follow((init) => importFarm(file, init))).farm);
    } finally {
      input.value = "";
    }
    // The archive brings its own language, units and time zone.
    await refreshSession();
    onImported();
  });
  const problems = problemsIn(load.error);
  return (
    <Card title={t("farmTitle")}>
      <p>{t("farmHint")}</p>
      <div class="row">
        <DownloadButton path="/api/v1/farm/archive" name="farm.zip">
          {t("farmDownload")}
        </DownloadButton>
      </div>
      {from !== null && (
        <Notice tone="good" role="status" title={t("farmImported", { name: from })}>
          <p>{t("farmNext")}</p>
          <div>
            <LinkButton href={href("/")} size="small">
              {t("seeFarm")}
            </LinkButton>
          </div>
        </Notice>
      )}
      {can("owner") && blocks.data?.total === 0 ? (
        <label class="drop-zone">
          <Icon name="upload" />
          <strong>{t("farmLoad")}</strong>
          <input
            type="file"
            accept=".zip"
            disabled={load.busy}
            onChange={(event) => load.run(event.currentTarget)}
          />
        </label>
      ) : (
        from === null && <p class="muted small">{t("farmNeedsEmpty")}</p>
      )}
      {load.busy && <Loading />}
      <JobProgress id={job.id} />
      {problems ? (
        <Notice tone="bad" role="alert" title={t("farmRefused")}>
          <Problems problems={problems} />
        </Notice>
      ) : (
        <ErrorNotice error={load.error} />
      )}
    </Card>
  );
}
