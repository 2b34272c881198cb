import type { ComponentChildren, JSX } from "preact";
import { errorDetails, errorText, type LoadState } from "../api";
import { defineText } from "../i18n";
import { Button } from "./Button";
import type { Tone } from "./classes";
import { Icon, type IconName } from "./Icon";

const t = defineText("ui");

const NOTICE_ICONS: Record<Tone, IconName> = {
  good: "check",
  ok: "check",
  warn: "alert",
  poor: "alert",
  bad: "alert",
  info: "info",
  neutral: "info",
};

interface NoticeProps {
  tone?: Tone | undefined;
  icon?: IconName | undefined;
  title?: string | undefined;
  /** Set when the notice appears in answer to something, so that screen readers say it. */
  role?: "alert" | "status" | undefined;
  children?: ComponentChildren;
}

export function Notice({ tone = "info", icon, title, role, children }: NoticeProps): JSX.Element {
  return (
    <div class={`notice tone-${tone}`} role={role}>
      <Icon name={icon ?? NOTICE_ICONS[tone]} />
      <div class="stack tight">
        {title && <strong>{title}</strong>}
        {children}
      </div>
    </div>
  );
}

export function Loading({ label }: { label?: string | undefined }): JSX.Element {
  return (
    <div class="state loading" role="status">
      <span class="spinner" />
      {label ?? t("loading")}
    </div>
  );
}

interface ErrorProps {
  error: unknown;
  onRetry?: (() => void) | undefined;
}

/** What went wrong and what to do next. Renders nothing when there is no error. */
export function ErrorNotice({ error, onRetry }: ErrorProps): JSX.Element | null {
  if (!error) return null;
  return (
    <Notice tone="bad" role="alert">
      <p>{errorText(error)}</p>
      {errorDetails(error).map(({ text, lang }) => (
        <p key={text} class="small" lang={lang}>
          {text}
        </p>
      ))}
      {onRetry && (
        <Button size="small" icon="sync" onClick={onRetry}>
          {t("retry")}
        </Button>
      )}
    </Notice>
  );
}

interface EmptyProps {
  title: string;
  icon?: IconName | undefined;
  /** The buttons that fill the list. */
  action?: ComponentChildren;
  children?: ComponentChildren;
}

export function Empty({ title, icon = "drop", action, children }: EmptyProps): JSX.Element {
  return (
    <div class="state">
      <Icon name={icon} />
      <p class="lead">{title}</p>
      {children && <p>{children}</p>}
      {action && <div class="row">{action}</div>}
    </div>
  );
}

interface LoadedProps<T> {
  state: LoadState<T>;
  children: (data: T) => ComponentChildren;
}

/** Shows the wait, the failure or the data of a `useLoad`. Data already shown outlives a failed reload. */
export function Loaded<T>({ state, children }: LoadedProps<T>): JSX.Element {
  return (
    <>
      <ErrorNotice error={state.error} onRetry={state.reload} />
      {state.data !== undefined ? children(state.data) : !state.error && <Loading />}
    </>
  );
}
