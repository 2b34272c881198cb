/** The top of the farm page: what needs doing, then the farm's own figures. */

import type { JSX } from "preact";
import type { Schemas } from "../../api";
import {
  defineText,
  formatNumber,
  formatPercent,
  formatQuantity,
  message,
  noteText,
} from "../../i18n";
import { href } from "../../shell";
import { Card, ClassBadge, Figure, Figures } from "../../ui";
import { forecastWords } from "../forecast";
import type { BlockSummary } from "./filters";
import { countOf, URGENCY_LOOK } from "./urgency";

const t = defineText("monitoring/farm");

type Overview = Schemas["OverviewOut"];

function verdict(blocks: readonly BlockSummary[]): string {
  const act = countOf(blocks, "act");
  const watch = countOf(blocks, "watch");
  const unknown = countOf(blocks, "unknown");
  const sentences = [
    act > 0 && t("needWork", { count: act }),
    watch > 0 && t("toWatch", { count: watch }),
    act + watch === 0 && unknown < blocks.length && t("allWell"),
    act + watch === 0 && unknown > 0 && t("notKnown", { count: unknown }),
  ];
  return sentences.filter(Boolean).join(" ");
}

/** Whether the block's forecast adds to its finding: it is yet to come, and not the finding itself. */
function isStillAhead({ forecast, finding }: BlockSummary): boolean {
  if (!forecast || forecast.reached || finding.code.includes(".forecast_")) return false;
  return !forecast.date || forecast.date >= new Date().toISOString().slice(0, 10);
}

export function Headline({ blocks }: { blocks: readonly BlockSummary[] }): JSX.Element {
  const first = blocks.find((block) => block.urgency === "act" || block.urgency === "watch");
  const urgency = first?.urgency ?? (countOf(blocks, "ok") > 0 ? "ok" : "unknown");
  const forecast = first && isStillAhead(first) && forecastWords(first.forecast).when;
  return (
    <Card tone={URGENCY_LOOK[urgency].tone} class="tight">
      <p class="lead">{verdict(blocks)}</p>
      {first && (
        <p class="prose">
          {t(/^\d/.test(first.name) ? "startWithNumbered" : "startWith")}{" "}
          <a href={href(`/blocks/${first.id}`)}>
            <strong>{first.name}</strong>
          </a>
          . {noteText(first.finding)} {forecast && `${t("reachesAround", { when: forecast })} `}
          {first.next_step && noteText(first.next_step)}
        </p>
      )}
    </Card>
  );
}

function OpenAlerts({ overview }: { overview: Overview }): JSX.Element {
  const kinds = overview.blocks.flatMap((block) => block.alerts.map((alert) => alert.kind));
  const counts = [...new Set(kinds)].map(
    (kind) =>
      `${message(`alerts.kind_${kind}`)}\u00a0(${kinds.filter((other) => other === kind).length})`,
  );
  return (
    <Figure
      label={t("openAlerts")}
      value={formatNumber(overview.open_alert_count)}
      detail={counts.join(", ")}
      action={
        <a class="tap small" href={href("/alerts")}>
          {t("seeAlerts")}
        </a>
      }
    />
  );
}

function Pooled({ pooled }: { pooled: Schemas["PooledOut"] }): JSX.Element {
  return (
    <Figure
      label={t("pooled")}
      value={formatPercent(pooled.cud_pct)}
      // A class would blame the emitters for what is only a difference between blocks.
      badge={!pooled.mixed_flows && <ClassBadge value={pooled.cud_class} />}
      detail={
        pooled.mixed_flows
          ? t("pooledMixed", { within_pct: pooled.within_blocks_cud_pct })
          : t("pooledFrom", { n: pooled.n, count: pooled.block_count })
      }
      explanation={
        <>
          <strong>{message("field.name_cud")}</strong>
          <p>{message("field.formula_cud")}</p>
          <p>{t("pooledAbout", pooled)}</p>
        </>
      }
    />
  );
}

function Cost({ cost }: { cost: Schemas["FarmCostOut"] }): JSX.Element {
  const share = formatPercent(cost.extra_pct);
  const explanation = (
    <>
      <p>{t("costAbout", cost)}</p>
      <p>{message("field.formula_extra_water")}</p>
    </>
  );
  const { extra_water_m3: water, extra_run_time_h: time } = cost;
  return (
    <>
      <Figure
        label={t("extraWater")}
        value={water === null ? share : formatQuantity(water, "m3")}
        detail={
          water === null ? t("needSize") : t("eachIrrigation", { count: cost.water_block_count })
        }
        explanation={explanation}
      />
      <Figure
        label={t("extraTime")}
        value={time === null ? share : formatQuantity(time, "h")}
        detail={
          time === null
            ? t("needRunTime")
            : t("eachIrrigation", { count: cost.run_time_block_count })
        }
        explanation={explanation}
      />
    </>
  );
}

export function FarmFigures({ overview }: { overview: Overview }): JSX.Element | null {
  if (!overview.pooled && overview.open_alert_count === 0) return null;
  return (
    <Figures>
      <OpenAlerts overview={overview} />
      {overview.pooled && <Pooled pooled={overview.pooled} />}
      {overview.cost && <Cost cost={overview.cost} />}
    </Figures>
  );
}
