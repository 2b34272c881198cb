/** Each pump station: its worst block, how much of it is measured, and what its blocks share. */

import type { JSX } from "preact";
import type { Schemas } from "../../api";
import { defineText, formatPercent, NO_VALUE, noteText } from "../../i18n";
import { can, href } from "../../shell";
import { ReportButton } from "../../shell/SavedPage";
import { Card, Notice, Table, UrgencyBadge } from "../../ui";
import { byStanding } from "./filters";
import { standingOfBlock } from "./urgency";
import type { FarmView } from "./view";

const t = defineText("monitoring/farm");

type Station = Schemas["StationSummaryOut"];

/** Losses that several blocks of a station share. Stations that need the same step stand together. */
export function StationFindings({ stations }: { stations: readonly Station[] }): JSX.Element {
  const steps = [...new Set(stations.flatMap(({ next_step }) => next_step?.code ?? []))];
  return (
    <>
      {steps.map((code) => {
        const findings = stations.flatMap(
          (each) => (each.next_step?.code === code && each.finding) || [],
        );
        return (
          <Notice key={code} tone="warn" icon="pipe">
            <p class="small">
              <strong>{findings.map(noteText).join(" ")}</strong> {noteText({ code })}
            </p>
          </Notice>
        );
      })}
    </>
  );
}

function Measured({ station }: { station: Station }): JSX.Element {
  const { measured_count, block_count, measured_area_ha, area_ha } = station;
  const words = t("showing", { shown: measured_count, count: block_count });
  return (
    <div class="block-figure">
      <span>
        {words}
        {area_ha
          ? ` · ${t("ofArea", { share: formatPercent((100 * (measured_area_ha ?? 0)) / area_ha, 0) })}`
          : ""}
      </span>
      <progress
        aria-label={`${station.name}: ${words}`}
        value={measured_count}
        max={block_count || 1}
      />
    </div>
  );
}

export function Stations({ overview }: FarmView): JSX.Element {
  const { stations, blocks, season_start } = overview;
  const ranked = [...blocks].sort(byStanding);
  const without = blocks.filter((block) => !block.station_id).length;
  const edit = can("manager") && (
    <a class="tap small" href={href("/settings/stations")}>
      {t("editStations")}
    </a>
  );
  function worstOf({ id }: Station) {
    const worst = ranked.find((block) => block.station_id === id);
    if (!worst) return NO_VALUE;
    return (
      <div class="row">
        <a class="tap" href={href(`/blocks/${worst.id}`)}>
          {worst.name}
        </a>
        <UrgencyBadge standing={standingOfBlock(worst)} />
      </div>
    );
  }
  return (
    <>
      <StationFindings stations={stations} />
      <Card title={t("stationsTab")} actions={edit}>
        <Table<Station>
          caption={t("stationsTab")}
          rows={stations}
          rowKey={({ id }) => id}
          stacked
          columns={[
            {
              header: t("station"),
              cell: ({ id, name }) => (
                <a class="tap" href={href("/", { tab: "blocks", station: id })}>
                  {name}
                </a>
              ),
            },
            { header: t("worstBlock"), cell: worstOf },
            {
              header: t("measuredSince", { date: season_start }),
              cell: (station) => <Measured station={station} />,
            },
            {
              header: t("stationReport"),
              hideHeader: true,
              numeric: true,
              cell: ({ id, block_count }) =>
                block_count > 0 && (
                  <ReportButton path="/farm/report.pdf" query={{ station_id: id }} />
                ),
            },
          ]}
        />
        {without > 0 && <p class="muted small">{t("withoutStation", { count: without })}</p>}
      </Card>
    </>
  );
}
