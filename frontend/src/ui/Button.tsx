import type { AnchorHTMLAttributes, ButtonHTMLAttributes, ComponentChildren, JSX } from "preact";
import { classes } from "./classes";
import { Icon, type IconName } from "./Icon";

export interface ButtonLook {
  variant?: "primary" | "secondary" | "danger" | "quiet" | undefined;
  size?: "small" | "large" | undefined;
  wide?: boolean | undefined;
  icon?: IconName | undefined;
  class?: string | undefined;
  children?: ComponentChildren;
}

type ButtonProps = ButtonLook & { busy?: boolean | undefined } & Omit<
    ButtonHTMLAttributes<HTMLButtonElement>,
    keyof ButtonLook
  >;

/** A button. While `busy` it ignores presses but stays enabled, so keyboard focus is not lost. */
export function Button(props: ButtonProps): JSX.Element {
  const { variant, size, wide, icon, busy, class: extra, children, onClick, ...rest } = props;
  return (
    <button
      type="button"
      {...rest}
      class={classes("button", variant, size, wide && "wide", extra)}
      aria-busy={busy}
      onClick={(event) => (busy ? event.preventDefault() : onClick?.(event))}
    >
      {busy ? <span class="spinner" /> : icon && <Icon name={icon} />}
      {children}
    </button>
  );
}

type LinkProps = ButtonLook & { href: string } & Pick<
    AnchorHTMLAttributes<HTMLAnchorElement>,
    "download" | "target" | "rel" | "onClick" | "aria-label"
  >;

/** A link that looks like a button. */
export function LinkButton(props: LinkProps): JSX.Element {
  const { variant, size, wide, icon, class: extra, children, ...rest } = props;
  return (
    <a {...rest} class={classes("button", variant, size, wide && "wide", extra)}>
      {icon && <Icon name={icon} />}
      {children}
    </a>
  );
}
