import type { ComponentChildren, JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import { defineText, formatDateTime } from "../../i18n";
import { Button, Dialog, Field, Notice } from "../../ui";

const t = defineText("settings");

interface Props {
  title: string;
  onClose: () => void;
  children?: ComponentChildren;
}

interface SecretProps extends Props {
  label: string;
  secret: string;
  hint: string;
}

/** Shows a secret that the server will never give again. */
export function SecretDialog(props: SecretProps): JSX.Element {
  const input = useRef<HTMLInputElement | null>(null);
  const [outcome, setOutcome] = useState("");

  async function copy(): Promise<void> {
    input.current?.select();
    try {
      await navigator.clipboard.writeText(props.secret);
      setOutcome(t("copied"));
    } catch {
      // Over plain HTTP there is no clipboard.
      setOutcome(t("copyByHand"));
    }
  }

  return (
    <Dialog title={props.title} onClose={props.onClose}>
      {props.children}
      <Field label={props.label} hint={props.hint}>
        {(control) => (
          <input {...control} ref={input} class="input" value={props.secret} readOnly />
        )}
      </Field>
      <div class="row end">
        <span class="small" role="status">
          {outcome}
        </span>
        <Button icon="copy" onClick={copy}>
          {t("copy")}
        </Button>
        <Button variant="primary" onClick={props.onClose}>
          {t("done")}
        </Button>
      </div>
    </Dialog>
  );
}

export function LinkDialog(
  props: Props & { link: { url: string; expires_at: string } },
): JSX.Element {
  const { url, expires_at } = props.link;
  const isLocal = ["127.0.0.1", "localhost", "[::1]"].includes(new URL(url).hostname);
  return (
    <SecretDialog
      {...props}
      label={t("link")}
      secret={url}
      hint={t("onceUntil", { time: formatDateTime(expires_at) })}
    >
      {isLocal && <Notice tone="warn">{t("localOnly")}</Notice>}
      {props.children}
    </SecretDialog>
  );
}
