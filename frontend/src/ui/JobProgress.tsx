import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { api, call, type Schemas, useAction } from "../api";
import { defineText } from "../i18n";
import { Button } from "./Button";

const t = defineText("ui");

const POLL_MS = 800;
const STAGES = {
  waiting: "jobWaiting",
  working: "jobWorking",
  reading: "jobReading",
  checking: "jobChecking",
  storing: "jobStoring",
  writing: "jobWriting",
} as const;

/** How far the server has come with a request, and a way to stop it. Quick work shows nothing. */
export function JobProgress({ id }: { id: string | null }): JSX.Element | null {
  const [job, setJob] = useState<Schemas["JobOut"] | null>(null);
  useEffect(() => {
    if (!id) return;
    let wanted = true;
    let timer = setTimeout(look, POLL_MS);
    async function look(): Promise<void> {
      const query = { limit: 1000 };
      // The request itself reports any failure.
      const page = await call(api.GET("/api/v1/jobs", { params: { query } })).catch(() => null);
      if (!wanted) return;
      setJob((before) => page?.items.find((each) => each.id === id) ?? before);
      timer = setTimeout(look, POLL_MS);
    }
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [id]);
  const cancel = useAction(async (jobId: string) => {
    setJob(
      await call(api.DELETE("/api/v1/jobs/{job_id}", { params: { path: { job_id: jobId } } })),
    );
  });

  if (!job || job.id !== id) return null;
  const stopping = job.cancelling || cancel.busy;
  return (
    <div class="row bottom job-progress">
      <label class="stack tight grow">
        {t(stopping ? "jobCancelling" : STAGES[job.stage])}
        <progress max={100} value={job.progress_pct || undefined} />
      </label>
      <Button size="small" disabled={stopping} onClick={() => cancel.run(job.id)}>
        {t("cancel")}
      </Button>
    </div>
  );
}
