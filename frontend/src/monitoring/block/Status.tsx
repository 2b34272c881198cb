/** What a block's latest visit says: in a sentence, and in figures. */

import type { JSX } from "preact";
import { defineText, formatPercent, formatQuantity, message, noteText } from "../../i18n";
import { Card, ClassBadge, Figure, Figures, NoteList } from "../../ui";
import { URGENCY_LOOK } from "../farm/urgency";
import { forecastWords } from "../forecast";
import { farmClass } from "./classZones";
import type { Trend, Visit } from "./timeline";

const shared = defineText("dashboard");
const t = defineText("monitoring/block");

interface StatusProps {
  trend: Trend;
  latest: Visit;
}

export function Finding({ trend, latest }: StatusProps): JSX.Element {
  return (
    <Card tone={URGENCY_LOOK[trend.urgency].tone} class="tight">
      <p class="lead">{noteText(trend.finding)}</p>
      <p>
        <strong>{shared("nextStep")}</strong> {noteText(trend.next_step)}
      </p>
      {trend.forecast_note && (trend.forecast || latest.clogging_alarm) && (
        <p>{noteText(trend.forecast_note)}</p>
      )}
      {trend.evidence.length > 0 && (
        <details>
          <summary>{t("evidence")}</summary>
          <ul class="small">
            {trend.evidence.map((note, index) => (
              <li key={index}>{noteText(note)}</li>
            ))}
          </ul>
        </details>
      )}
      <NoteList notes={trend.warnings} tone="neutral" />
    </Card>
  );
}

export function LatestFigures({ trend, latest }: StatusProps): JSX.Element {
  const { when, range } = forecastWords(trend.forecast);
  const flow = [
    latest.is_baseline && t("baseline"),
    formatQuantity(latest.mean_flow_l_h, "l_h"),
    latest.nominal_flow_pct !== null && t("ofNominal", { nominal_pct: latest.nominal_flow_pct }),
  ];
  return (
    <Figures>
      <Figure
        label={shared("relativeFlow")}
        value={formatPercent(latest.is_baseline ? null : latest.relative_flow_pct)}
        detail={flow.filter(Boolean).join(" · ")}
        explanation={t("relativeAbout", {
          exponent: latest.exponent,
          source: t(`x_${latest.exponent_source}`),
        })}
      />
      <Figure
        label={`${t("history")} (${message("field.short_cud")})`}
        value={formatPercent(latest.cud_pct)}
        badge={<ClassBadge value={farmClass("cud", latest.cud_pct)} />}
        explanation={
          <>
            <strong>{message("field.name_cud")}</strong>
            <p>{message("field.formula_cud")}</p>
          </>
        }
      />
      <Figure
        label={t("clogged")}
        value={formatPercent(latest.clogged_pct)}
        detail={
          latest.plugged_pct !== null && t("pluggedShare", { plugged_pct: latest.plugged_pct })
        }
        explanation={t("cloggedAbout")}
      />
      <Figure
        label={t("reaches", { limit: formatPercent(trend.flow_limit_pct, 0) })}
        value={when}
        detail={range ? t("likely", { range }) : !trend.forecast && t("noForecast")}
        explanation={trend.forecast_note && noteText(trend.forecast_note)}
      />
    </Figures>
  );
}
