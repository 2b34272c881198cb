/** The evaluator's map: where they stand, and which block to measure. It needs no signal. */

import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { useSaved } from "../api/useSaved";
import { type ListedBlock, listedBlocks } from "../field/store/today";
import { defineText, formatQuantity, timeZone } from "../i18n";
import { dayIn } from "../i18n/days";
import { href } from "../shell";
import { Card, Empty, LinkButton, Loading, Notice, Page, Select } from "../ui";
import { COLOURINGS, type MapBlock } from "./colouring";
import { FarmPicture } from "./FarmPicture";
import { contains, type Layout, onPlane } from "./geometry";
import { loadLayout, SAVED_AS } from "./saved";
import { daysBetween } from "./season";

const t = defineText("map");
const pageName = defineText("navigation");

/** Any farther, and fitting the evaluator in would shrink the farm to a speck. */
const NEAR_M = 2000;
const COLOUR_BY = ["verdict", "age"] as const;

function onTheMap({ block, standing, visitedAt, today }: ListedBlock): MapBlock {
  return {
    id: block.id,
    name: block.name,
    station: block.station ?? null,
    standing: standing ?? "unknown",
    relative_flow_pct: null,
    block_cud_pct: null,
    age_days: visitedAt ? daysBetween(dayIn(timeZone.value, new Date(visitedAt)), today) : null,
  };
}

function usePosition(wanted: boolean): GeolocationCoordinates | "searching" | "refused" {
  const [position, setPosition] = useState<ReturnType<typeof usePosition>>("searching");
  useEffect(() => {
    if (!wanted) return;
    if (!navigator.geolocation) return setPosition("refused");
    const watch = navigator.geolocation.watchPosition(
      ({ coords }) => setPosition(coords),
      // A position that has been lost must not stay on the map as if it were the present one.
      (error) => setPosition(error.code === error.PERMISSION_DENIED ? "refused" : "searching"),
      { enableHighAccuracy: true },
    );
    return () => navigator.geolocation.clearWatch(watch);
  }, [wanted]);
  return position;
}

function FieldMap({ layout }: { layout: Layout | undefined }): JSX.Element {
  const [by, setBy] = useState<(typeof COLOUR_BY)[number]>("verdict");
  const active = listedBlocks.value.map(onTheMap);
  const plane = layout?.plane;
  const position = usePosition(Boolean(plane));
  const spot =
    plane && typeof position === "object"
      ? { ...onPlane(plane, position.longitude, position.latitude), accuracy_m: position.accuracy }
      : null;
  const places = layout?.blocks ?? [];
  const near =
    spot &&
    places.some(
      ({ x_m, y_m, room_m }) => Math.hypot(x_m - spot.x_m, y_m - spot.y_m) < NEAR_M + room_m,
    );
  const within =
    spot &&
    active.find(({ id }) => places.some((place) => place.id === id && contains(place, spot)));
  const whereabouts = typeof position === "string" ? position : near ? "near" : "far";

  if (active.length === 0) return <Empty title={t("noBlocks")} />;
  return (
    <>
      {plane && (
        <div class="row spread" role="status">
          <p class="grow small">
            {t(within ? "within" : whereabouts, {
              name: within?.name,
              accuracy: formatQuantity(spot?.accuracy_m, "m", 0),
            })}
          </p>
          {within && (
            <LinkButton variant="primary" icon="plus" href={href(`/field/new/${within.id}`)}>
              {t("measureHere")}
            </LinkButton>
          )}
        </div>
      )}
      <FarmPicture
        layout={layout}
        blocks={active}
        by={by}
        hrefOf={(id) => href(`/field/new/${id}`)}
        here={near ? spot : null}
        large
      />
      <Select
        label={t("colourBy")}
        value={by}
        options={COLOUR_BY.map((value) => ({ value, label: COLOURINGS[value].label() }))}
        onChange={setBy}
      />
    </>
  );
}

export default function FieldMapPage(): JSX.Element {
  const { data, error } = useSaved(SAVED_AS, loadLayout);
  return (
    <Page title={t("map")} back={{ href: href("/field"), label: pageName("field") }}>
      {!data && error && <Notice tone="neutral">{t("notFetched")}</Notice>}
      <Card class="tight">{data || error ? <FieldMap layout={data} /> : <Loading />}</Card>
    </Page>
  );
}
