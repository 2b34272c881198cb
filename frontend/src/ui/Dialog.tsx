import type { ComponentChildren, JSX } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import { useAction } from "../api";
import { defineText } from "../i18n";
import { Button } from "./Button";
import { classes } from "./classes";
import { ErrorNotice } from "./states";

const t = defineText("ui");

interface DialogProps {
  title: string;
  onClose: () => void;
  wide?: boolean | undefined;
  children?: ComponentChildren;
}

/** A modal dialog, open for as long as it is rendered. Escape closes it, and focus goes back. */
export function Dialog({ title, onClose, wide, children }: DialogProps): JSX.Element {
  const element = useRef<HTMLDialogElement | null>(null);
  const titleId = useId();
  useLayoutEffect(() => {
    const opener = document.activeElement;
    element.current?.showModal();
    // The opener is inert until the dialog has left the page.
    return () => queueMicrotask(() => opener instanceof HTMLElement && opener.focus());
  }, []);
  return (
    <dialog
      ref={element}
      class={classes("dialog", wide && "wide")}
      aria-labelledby={titleId}
      onClose={onClose}
    >
      <div class="dialog-head">
        <h2 id={titleId}>{title}</h2>
        <Button variant="quiet" icon="close" aria-label={t("close")} onClick={onClose} />
      </div>
      <div class="dialog-body stack">{children}</div>
    </dialog>
  );
}

interface ConfirmProps extends DialogProps {
  /** The words on the button that goes ahead. */
  action: string;
  danger?: boolean | undefined;
  /** The dialog closes when this succeeds, and shows the error when it fails. */
  onConfirm: () => unknown;
}

export function Confirm({
  title,
  action,
  danger,
  onConfirm,
  onClose,
  children,
}: ConfirmProps): JSX.Element {
  const confirm = useAction(async () => {
    await onConfirm();
    onClose();
  });
  return (
    <Dialog title={title} onClose={onClose}>
      {children}
      <ErrorNotice error={confirm.error} />
      <div class="row end">
        <Button onClick={onClose}>{t("cancel")}</Button>
        <Button
          variant={danger ? "danger" : "primary"}
          busy={confirm.busy}
          onClick={() => confirm.run()}
        >
          {action}
        </Button>
      </div>
    </Dialog>
  );
}
