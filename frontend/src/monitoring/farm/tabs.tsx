/** The tabs of the farm's page. A new one is a line in `FARM_TABS`. */

import { defineText } from "../../i18n";
import type { PageTab } from "../../shell/PageTabs";
import { BlockList } from "./BlockList";
import { FarmFigures } from "./FarmFigures";
import { Summary } from "./Summary";
import type { FarmView } from "./view";

const shared = defineText("dashboard");
const t = defineText("monitoring/farm");

const isMeasured = ({ overview }: FarmView) => overview.pooled !== null;

export const FARM_TABS: PageTab<FarmView>[] = [
  { name: "summary", label: () => shared("summary"), Panel: Summary },
  { name: "blocks", label: () => t("blocks"), Panel: BlockList },
  { name: "costs", label: () => t("costsTab"), Panel: FarmFigures, when: isMeasured },
];
