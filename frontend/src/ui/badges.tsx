import type { ComponentChildren, JSX } from "preact";
import { message } from "../i18n";
import { TONES } from "../science";
import type { Tone } from "./classes";
import { Icon, type IconName } from "./Icon";

interface BadgeProps {
  tone?: Tone | undefined;
  icon?: IconName | undefined;
  children: ComponentChildren;
}

export function Badge({ tone = "neutral", icon, children }: BadgeProps): JSX.Element {
  return (
    <span class={`badge tone-${tone}`}>
      {icon && <Icon name={icon} />}
      {children}
    </span>
  );
}

const COLOURS: Record<string, Tone> = { good: "good", fair: "warn", poor: "bad" };

export function classTone(grade: string): Tone {
  return COLOURS[(TONES as Record<string, string>)[grade] ?? ""] ?? "neutral";
}

export function className(grade: string): string {
  return message(`field.class_${grade}`);
}

interface ClassProps {
  value: string | null | undefined;
  /** Without colour, for a page that has a verdict: the class is only one input to that. */
  plain?: boolean | undefined;
}

/** A coefficient's class, such as "excellent", in words and colour. Nothing when it has none. */
export function ClassBadge({ value, plain }: ClassProps): JSX.Element | null {
  return value ? (
    <Badge tone={plain ? "neutral" : classTone(value)}>{className(value)}</Badge>
  ) : null;
}
