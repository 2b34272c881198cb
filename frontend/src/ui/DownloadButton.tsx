import type { JSX } from "preact";
import { ApiError, download, errorText, useAction, useJob } from "../api";
import { Button, type ButtonLook } from "./Button";
import { JobProgress } from "./JobProgress";

interface DownloadProps extends ButtonLook {
  /** An API path with its query. */
  path: string;
  /** The file name to use if the server suggests none. */
  name: string;
}

/** Fetches a file with the session's credentials and saves it, showing the wait and any failure. */
export function DownloadButton({ path, name, ...look }: DownloadProps): JSX.Element {
  const job = useJob();
  const save = useAction(() => job.follow((init) => download(path, name, init)));
  const cancelled = save.error instanceof ApiError && save.error.code === "cancelled";
  return (
    <>
      <Button icon="download" {...look} busy={save.busy} onClick={() => save.run()} />
      <JobProgress id={job.id} />
      {save.error && !cancelled && (
        <span class="field-error" role="alert">
          {errorText(save.error)}
        </span>
      )}
    </>
  );
}
