/** What a block's latest visit says, in figures. */

import type { JSX } from "preact";
import { defineText, formatPercent, formatQuantity, message, noteText } from "../../i18n";
import { ClassBadge, Figure, Figures } from "../../ui";
import { forecastWords } from "../forecast";
import { farmClass } from "./classZones";
import type { Trend, Visit } from "./timeline";

const shared = defineText("dashboard");
const t = defineText("monitoring/block");

interface StatusProps {
  trend: Trend;
  latest: Visit;
}

export function LatestFigures({ trend, latest }: StatusProps): JSX.Element {
  const life = trend.service_life;
  const { when, range } = forecastWords(life?.forecast ?? null);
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
        value={formatPercent(latest.block_cud_pct)}
        badge={<ClassBadge value={farmClass("cud", latest.block_cud_pct)} plain />}
        explanation={
          <>
            <strong>{message("field.name_block_cud")}</strong>
            <p>{message("field.formula_block_cud")}</p>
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
        label={t(life?.limit === "uniformity" ? "reachesCud" : "reaches", {
          limit: formatPercent(life?.limit_pct ?? trend.flow_limit_pct, 0),
        })}
        value={when}
        detail={range ? t("likely", { range }) : !life && t("noForecast")}
        explanation={
          !life && !latest.clogging_alarm && trend.forecast_note && noteText(trend.forecast_note)
        }
      />
    </Figures>
  );
}
