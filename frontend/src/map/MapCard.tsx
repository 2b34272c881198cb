/** The dashboard's map, with the choice of colouring, station and day. They live in the address. */

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { type Schemas, useAction } from "../api";
import { defineText, formatDate, timeZone } from "../i18n";
import { dayIn } from "../i18n/days";
import { standingOfBlock } from "../monitoring/farm/urgency";
import type { FarmView } from "../monitoring/farm/view";
import { can, href, setQuery } from "../shell";
import { Button, Card, ErrorNotice, Select } from "../ui";
import { COLOURINGS, type ColourBy, type MapBlock } from "./colouring";
import { FarmPicture } from "./FarmPicture";
import { asOf, daysBetween, loadSeasons, type Seasons, visitDays } from "./season";

const t = defineText("map");

const COLOUR_BY = Object.keys(COLOURINGS) as ColourBy[];

function asOfToday(block: Schemas["BlockSummaryOut"], today: string): MapBlock {
  const visited = block.last_visit && dayIn(timeZone.value, new Date(block.last_visit.measured_at));
  return {
    ...block,
    standing: standingOfBlock(block),
    age_days: visited ? daysBetween(visited, today) : null,
  };
}

interface StepperProps {
  /** Null until they have been fetched. */
  days: readonly string[] | null;
  day: string | null;
  busy: boolean;
  onDay: (day: string | null) => void;
  onStart: () => void;
}

function DayStepper({ days, day, busy, onDay, onStart }: StepperProps): JSX.Element {
  const count = days?.length ?? 0;
  const at = day && days ? days.findLastIndex((each) => each <= day) : count;
  const go = (place: number) => place >= 0 && onDay(days?.[place] ?? null);
  const shown = day ? formatDate(day) : t("today");
  return (
    <div class="map-days">
      <Button
        size="small"
        icon="back"
        busy={busy}
        aria-disabled={days !== null && at <= 0}
        onClick={() => (days ? go(at - 1) : onStart())}
      >
        {t("earlier")}
      </Button>
      {count > 0 && (
        <input
          type="range"
          min={0}
          max={count}
          value={at}
          aria-label={t("day")}
          aria-valuetext={shown}
          onInput={(event) => go(event.currentTarget.valueAsNumber)}
        />
      )}
      <strong class="small nowrap" aria-live="polite">
        {shown}
      </strong>
      {days && (
        <Button
          size="small"
          icon="forward"
          aria-label={t("later")}
          aria-disabled={!day}
          onClick={() => go(at + 1)}
        />
      )}
    </div>
  );
}

export function MapCard({
  overview,
  layout,
  query,
  large,
}: FarmView & { large?: boolean }): JSX.Element {
  const today = dayIn(timeZone.value);
  const by = COLOUR_BY.find((name) => name === query.get("colour")) ?? "verdict";
  const stations = overview.stations.filter((station) => station.block_count > 0);
  const only = stations.find(({ id }) => id === query.get("only"))?.id ?? "";
  const blocks = overview.blocks
    .filter((block) => !only || block.station_id === only)
    .map((block) => asOfToday(block, today));

  const [seasons, setSeasons] = useState<Seasons | null>(null);
  const [day, setDay] = useState<string | null>(null);
  const start = useAction(async () => {
    const loaded = await loadSeasons();
    const days = visitDays(loaded, blocks, today);
    setSeasons(loaded);
    // The last day of all would look just like today.
    setDay(days.at(-2) ?? days[0] ?? null);
  });

  const choices = (
    <div class="map-choices">
      <Select
        label={t("colourBy")}
        hideLabel
        value={by}
        options={COLOUR_BY.map((value) => ({ value, label: COLOURINGS[value].label() }))}
        onChange={(colour) => setQuery({ colour })}
      />
      {stations.length > 1 && (
        <Select
          label={t("station")}
          hideLabel
          value={only}
          options={[
            { value: "", label: t("wholeFarm") },
            ...stations.map(({ id, name }) => ({ value: id, label: name })),
          ]}
          onChange={(id) => setQuery({ only: id })}
        />
      )}
    </div>
  );
  const lacksOutlines =
    layout.blocks.filter(({ rings }) => rings.length).length < overview.blocks.length;
  return (
    <Card title={t("map")} class="tight map-card" actions={choices}>
      <FarmPicture
        layout={layout}
        blocks={seasons && day ? blocks.map((block) => asOf(block, seasons, day)) : blocks}
        by={by}
        hrefOf={(id) => href(`/blocks/${id}`)}
        large={large}
      />
      <div class="row spread">
        {overview.blocks.some((block) => block.visit_count > 0) && (
          <DayStepper
            days={seasons && visitDays(seasons, blocks, today)}
            day={day}
            busy={start.busy}
            onDay={setDay}
            onStart={start.run}
          />
        )}
        {can("manager") && lacksOutlines && (
          <a class="tap small" href={href("/settings/outlines")}>
            {t("addOutlines")}
          </a>
        )}
      </div>
      <ErrorNotice error={start.error} />
    </Card>
  );
}
