/** The one verdict on a block, as every page shows it: in words and a sign, as well as colour. */

import type { ComponentChildren, JSX } from "preact";
import { defineText, message, type Note, noteText, timeZone } from "../i18n";
import { dayIn } from "../i18n/days";
import type { Tone } from "./classes";
import { Icon, type IconName } from "./Icon";

const t = defineText("ui");

export type Urgency = "act" | "watch" | "ok" | "unknown";
/** An urgency as it is shown. "stale" is an "ok" that is too old to stand for today. */
export type Standing = Urgency | "stale";

/** What is shown of the API's verdict. A block that has none gives only the first two. */
export interface ShownVerdict {
  urgency: Urgency;
  finding: Note;
  next_step?: Note | null;
  remarks?: readonly Note[];
  next_visit?: string | null;
  next_visit_days?: number;
  stale_from?: string | null;
}

export const STANDING_LOOK: Record<Standing, { tone: Tone; icon: IconName }> = {
  act: { tone: "bad", icon: "alert" },
  watch: { tone: "warn", icon: "eye" },
  ok: { tone: "good", icon: "check" },
  stale: { tone: "neutral", icon: "clock" },
  unknown: { tone: "neutral", icon: "info" },
};

/** `dated` says that the verdict is old whatever the day: it is overdue, or a later one exists. */
export function standingOf(
  { urgency, stale_from }: Pick<ShownVerdict, "urgency" | "stale_from">,
  dated = false,
  day?: string,
): Standing {
  if (urgency !== "ok") return urgency;
  return dated || (stale_from && stale_from <= (day ?? dayIn(timeZone.value))) ? "stale" : "ok";
}

export function standingName(standing: Standing): string {
  return standing === "stale" || standing === "unknown"
    ? t(standing)
    : message(`verdict.urgency_${standing}`);
}

export function UrgencyBadge({ standing }: { standing: Standing }): JSX.Element {
  const { tone, icon } = STANDING_LOOK[standing];
  return (
    <span class={`badge tone-${tone}`} data-urgency={standing === "stale" ? "ok" : standing}>
      <Icon name={icon} />
      {standingName(standing)}
    </span>
  );
}

function nextVisit({ next_visit: date, next_visit_days: days }: ShownVerdict): string | null {
  if (!date) return days ? message("verdict.next_visit_days", { days }) : null;
  return date < dayIn(timeZone.value)
    ? t("visitWasDue", { date })
    : message("verdict.next_visit_date", { date });
}

interface VerdictProps {
  verdict: ShownVerdict;
  /** The farm's rule says that the block is overdue. */
  overdue?: boolean | undefined;
  /** A later visit has been made, so this verdict is only history. */
  superseded?: boolean | undefined;
  /** Further lines, after the remarks. */
  children?: ComponentChildren;
}

export function Verdict({ verdict, overdue, superseded, children }: VerdictProps): JSX.Element {
  const standing = standingOf(verdict, overdue || superseded);
  const { finding, next_step, remarks = [] } = verdict;
  // A first visit with no nominal flow found nothing wrong, but could hardly have.
  const isUnchecked = finding.code === "clogging.finding_nothing_alone";
  const { tone, icon } = STANDING_LOOK[isUnchecked ? "unknown" : standing];
  const isOldAdvice = standing === "stale" && finding.code !== "alerts.overdue";
  return (
    <section class={`card verdict stack tight toned tone-${tone}`} data-urgency={verdict.urgency}>
      <div class="row">
        <strong class="badge">
          <Icon name={icon} />
          {standingName(standing)}
        </strong>
        {!superseded && <span class="muted small">{nextVisit(verdict)}</span>}
      </div>
      <p class="lead">{noteText(finding)}</p>
      {next_step && (
        <p>
          <strong>{t(superseded || isOldAdvice ? "stepThen" : "nextStep")}</strong>{" "}
          {noteText(next_step)}
        </p>
      )}
      {remarks.length > 0 && (
        <ul class="small">
          {remarks.map((note, index) => (
            <li key={index}>{noteText(note)}</li>
          ))}
        </ul>
      )}
      {children}
    </section>
  );
}
