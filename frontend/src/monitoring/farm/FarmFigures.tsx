/** The farm's uniformity as a whole, and what its unevenness costs. */

import type { JSX } from "preact";
import type { Schemas } from "../../api";
import { defineText, formatPercent, formatQuantity, message } from "../../i18n";
import { ClassBadge, Figure, Figures } from "../../ui";
import { FarmYear } from "../YearlyCost";
import type { FarmView } from "./view";

const t = defineText("monitoring/farm");

function Pooled({ pooled }: { pooled: Schemas["PooledOut"] }): JSX.Element {
  return (
    <Figure
      label={t("pooled")}
      value={formatPercent(pooled.cud_pct)}
      // A class would blame the emitters for what is only a difference between blocks.
      badge={!pooled.mixed_flows && <ClassBadge value={pooled.cud_class} plain />}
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
      />
    </>
  );
}

export function FarmFigures({ overview }: FarmView): JSX.Element {
  return (
    <FarmYear>
      <Figures>
        {overview.pooled && <Pooled pooled={overview.pooled} />}
        {overview.cost && <Cost cost={overview.cost} />}
      </Figures>
    </FarmYear>
  );
}
