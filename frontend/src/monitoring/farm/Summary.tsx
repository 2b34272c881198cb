/** The farm's first screen: how many blocks need work, which to start with, and where they are. */

import type { JSX } from "preact";
import { defineText, formatDate } from "../../i18n";
import { MapCard } from "../../map/MapCard";
import { can, href } from "../../shell";
import { Card, STANDING_LOOK } from "../../ui";
import { ConflictNotice } from "../ConflictNotice";
import { FirstSteps } from "./FirstSteps";
import type { BlockSummary } from "./filters";
import { MostUrgent } from "./MostUrgent";
import { StationFindings } from "./Stations";
import { countOf, STANDINGS } from "./urgency";
import type { FarmView } from "./view";

const t = defineText("monitoring/farm");

function headline(blocks: readonly BlockSummary[]): string[] {
  const [act, watch] = [countOf(blocks, "act"), countOf(blocks, "watch")];
  const [stale, unknown] = [countOf(blocks, "stale"), countOf(blocks, "unknown")];
  const sentences = [
    act > 0 && t("needWork", { count: act }),
    watch > 0 && t("toWatch", { count: watch }),
    act + watch === 0 && countOf(blocks, "ok") > 0 && t("allWell"),
    stale > 0 && t("dueAVisit", { count: stale }),
    act + watch === 0 && unknown > 0 && t("notKnown", { count: unknown }),
  ];
  return sentences.filter((sentence) => sentence !== false);
}

function Headline({ overview }: FarmView): JSX.Element {
  const { blocks, stations, open_alert_count } = overview;
  const [first, ...others] = headline(blocks);
  const failing = stations.filter((station) => station.finding).map((station) => station.name);
  const worst = STANDINGS.find((standing) => countOf(blocks, standing) > 0) ?? "unknown";
  return (
    <Card tone={STANDING_LOOK[worst].tone} class="tight">
      <div class="row spread">
        <p class="grow small">
          <strong class="lead">{first}</strong> {others.join(" ")}{" "}
          {failing.length > 0 && (
            <a href={href("/", { tab: "stations" })}>
              {t("checkStations", { names: failing.join(", "), count: failing.length })}
            </a>
          )}
        </p>
        {open_alert_count > 0 && (
          <a class="tap small" href={href("/alerts")}>
            {t("seeAlerts")} ({open_alert_count})
          </a>
        )}
      </div>
    </Card>
  );
}

export function Summary(view: FarmView): JSX.Element {
  const { blocks } = view.overview;
  const conflictLinks = view.conflicts.map(({ id, block_id, dated_at }) => {
    const name = blocks.find((block) => block.id === block_id)?.name;
    return { id, label: [name, formatDate(dated_at)].filter(Boolean).join(", ") };
  });
  return (
    <>
      <Headline {...view} />
      <ConflictNotice links={conflictLinks} />
      {can("manager") && <FirstSteps blocks={blocks} />}
      <div class="columns top first-screen">
        <MostUrgent {...view.overview} />
        <MapCard {...view} />
      </div>
      <StationFindings stations={view.overview.stations} />
    </>
  );
}
