import type { JSX } from "preact";
import { download, errorText, useAction } from "../api";
import { Button, type ButtonLook } from "./Button";

interface DownloadProps extends ButtonLook {
  /** An API path with its query. */
  path: string;
  /** The file name to use if the server suggests none. */
  name: string;
}

/** Fetches a file with the session's credentials and saves it, showing the wait and any failure. */
export function DownloadButton({ path, name, ...look }: DownloadProps): JSX.Element {
  const save = useAction(() => download(path, name));
  return (
    <>
      <Button icon="download" {...look} busy={save.busy} onClick={() => save.run()} />
      {save.error && (
        <span class="field-error" role="alert">
          {errorText(save.error)}
        </span>
      )}
    </>
  );
}
