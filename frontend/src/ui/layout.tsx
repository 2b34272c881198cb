import type { ComponentChildren, JSX } from "preact";
import { useEffect } from "preact/hooks";
import { classes, type Tone } from "./classes";
import { Icon } from "./Icon";

interface PageProps {
  title: string;
  subtitle?: ComponentChildren;
  back?: { href: string; label: string } | undefined;
  actions?: ComponentChildren;
  /** Limits the width, for forms and reading. */
  narrow?: boolean | undefined;
  children?: ComponentChildren;
}

/** The frame of a page: its one `h1`, which also names the browser tab, and its actions. */
export function Page({ title, subtitle, back, actions, narrow, children }: PageProps): JSX.Element {
  useEffect(() => {
    document.title = `${title} · Dripwatch`;
  }, [title]);
  return (
    <div class={classes("page stack", narrow && "narrow")}>
      <div class="page-head">
        <div class="page-title">
          {back && (
            <a class="page-back" href={back.href}>
              <Icon name="back" />
              {back.label}
            </a>
          )}
          <h1>{title}</h1>
          {subtitle && <div class="muted">{subtitle}</div>}
        </div>
        {actions && <div class="row page-actions">{actions}</div>}
      </div>
      {children}
    </div>
  );
}

interface CardProps {
  title?: ComponentChildren;
  subtitle?: ComponentChildren;
  actions?: ComponentChildren;
  /** Colours the edge, for a card that states a finding. */
  tone?: Tone | undefined;
  class?: string | undefined;
  children?: ComponentChildren;
}

/** A titled section whose children are stacked. */
export function Card({
  title,
  subtitle,
  actions,
  tone,
  class: extra,
  children,
}: CardProps): JSX.Element {
  return (
    <section class={classes("card stack", tone && `toned tone-${tone}`, extra)}>
      {(title || actions) && (
        <div class="row spread">
          <div class="card-title">
            {title && <h2>{title}</h2>}
            {subtitle && <p class="muted small">{subtitle}</p>}
          </div>
          {actions && <div class="row">{actions}</div>}
        </div>
      )}
      {children}
    </section>
  );
}
