import type { ComponentChildren, JSX } from "preact";
import { defineText } from "../i18n";

const t = defineText("ui");

interface FigureProps {
  label: string;
  /** Already formatted, with its unit. */
  value: string;
  badge?: ComponentChildren;
  /** A line under the value, such as its interval. */
  detail?: ComponentChildren;
  /** Shown on request: the full name and the formula. */
  explanation?: ComponentChildren;
  /** A link at the foot. */
  action?: ComponentChildren;
}

/** One headline number. Put several inside `Figures`. */
export function Figure({
  label,
  value,
  badge,
  detail,
  explanation,
  action,
}: FigureProps): JSX.Element {
  return (
    <div class="figure">
      <span class="figure-label">{label}</span>
      <span class="figure-value">{value}</span>
      {badge}
      {detail && <div class="figure-detail">{detail}</div>}
      {action && <div class="figure-foot">{action}</div>}
      {explanation && (
        <details class="figure-foot">
          <summary>
            {t("formula")}
            <span class="visually-hidden"> {label}</span>
          </summary>
          <div class="figure-detail stack tight">{explanation}</div>
        </details>
      )}
    </div>
  );
}

export function Figures({ children }: { children: ComponentChildren }): JSX.Element {
  return <div class="figures">{children}</div>;
}

/** Labelled values. A pair with no value is left out. */
export function Facts({
  items,
}: {
  items: [label: string, value: ComponentChildren][];
}): JSX.Element {
  const known = items.filter(([, value]) => value != null && value !== false && value !== "");
  return (
    <dl class="facts">
      {known.map(([label, value]) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}
