/** The tabs of the farm's page. A new one is a line in `FARM_TABS`. */

import type { JSX } from "preact";
import { defineText } from "../../i18n";
import { MapCard } from "../../map/MapCard";
import type { PageTab } from "../../shell/PageTabs";
import { BlockList } from "./BlockList";
import { FarmFigures } from "./FarmFigures";
import { Stations } from "./Stations";
import { Summary } from "./Summary";
import type { FarmView } from "./view";

const shared = defineText("dashboard");
const t = defineText("monitoring/farm");
const map = defineText("map");

const isMeasured = ({ overview }: FarmView) => overview.pooled !== null;

const hasStations = ({ overview }: FarmView) => overview.stations.length > 0;

function LargeMap(view: FarmView): JSX.Element {
  return <MapCard {...view} large />;
}

export const FARM_TABS: PageTab<FarmView>[] = [
  { name: "summary", label: () => shared("summary"), Panel: Summary },
  { name: "blocks", label: () => t("blocks"), Panel: BlockList },
  { name: "map", label: () => map("map"), Panel: LargeMap },
  { name: "stations", label: () => t("stationsTab"), Panel: Stations, when: hasStations },
  { name: "costs", label: () => t("costsTab"), Panel: FarmFigures, when: isMeasured },
];
