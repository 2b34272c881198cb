/** What poor uniformity costs in a year, and what treatments have saved: of the farm, or one block. */

import type { JSX } from "preact";
import { api, call, type Schemas } from "../api";
import { useSaved } from "../api/useSaved";
import {
  defineText,
  formatNumber,
  formatPercent,
  formatQuantity,
  formatValue,
  message,
  NO_VALUE,
  withUnit,
} from "../i18n";
import { can, href } from "../shell";
import { Card, Figure, Figures, Loaded, Notice, Table } from "../ui";

const shared = defineText("dashboard");
const t = defineText("monitoring/costs");

type Costs = Schemas["CostsOut"];
type BlockYear = Schemas["BlockYearOut"];

function useCosts(block_id?: string) {
  return useSaved(`costs/${block_id ?? ""}`, () =>
    call(api.GET("/api/v1/costs", { params: { query: { block_id } } })),
  );
}

function money(amount: number | null, { currency }: Costs): string {
  if (amount === null) return NO_VALUE;
  return [currency, formatNumber(amount, amount && amount < 10 ? 2 : 0)]
    .filter(Boolean)
    .join("\u00a0");
}

function Totals({ costs }: { costs: Costs }): JSX.Element | null {
  if (costs.extra_water_m3 === null) return null;
  const water = (m3: number | null) => formatQuantity(m3, "m3", 0);
  const priced = costs.cost !== null;
  const blocks = costs.blocks.length > 1 && t("overBlocks", { count: costs.block_count });
  return (
    <>
      <Figure
        label={t("yearly")}
        value={priced ? money(costs.cost, costs) : water(costs.extra_water_m3)}
        detail={[priced && water(costs.extra_water_m3), blocks].filter(Boolean).join(" · ")}
        explanation={t("yearlyAbout")}
      />
      <Figure
        label={t("saved")}
        value={priced ? money(costs.saved, costs) : water(costs.saved_water_m3)}
        detail={[
          priced && water(costs.saved_water_m3),
          t("byTreatments", { count: costs.treatment_count }),
        ]
          .filter(Boolean)
          .join(" · ")}
        explanation={t("savedAbout")}
      />
    </>
  );
}

function AskForPrice({ costs }: { costs: Costs }): JSX.Element | null {
  const lacksCount = costs.blocks.some(({ lacks }) => lacks.includes("irrigations"));
  if (!lacksCount && costs.water_price_per_m3 !== null) return null;
  return (
    <Notice>
      <p>
        {t("needPrice")} {can("manager") && <a href={href("/settings")}>{t("givePrice")}</a>}
      </p>
    </Notice>
  );
}

function Lacks({ block }: { block: BlockYear }): JSX.Element | null {
  const lack = block.lacks.find((each) => each !== "irrigations");
  if (!lack) return null;
  const words = t(`lacks_${lack}`);
  return lack !== "flow" && can("manager") ? (
    <a class="tap small" href={href(`/settings/blocks/${block.id}`)}>
      {words}
    </a>
  ) : (
    <span class="muted small">{words}</span>
  );
}

function ByBlock({ costs }: { costs: Costs }): JSX.Element {
  const priced = costs.cost !== null;
  return (
    <Card title={t("byBlock")}>
      <Table<BlockYear>
        caption={t("byBlock")}
        rows={costs.blocks}
        rowKey={({ id }) => id}
        pageSize={12}
        stacked
        columns={[
          {
            header: shared("block"),
            cell: (block) => (
              <div class="row">
                <a class="tap" href={href(`/blocks/${block.id}`)}>
                  {block.name}
                </a>
                <Lacks block={block} />
              </div>
            ),
          },
          {
            header: message("field.short_cud"),
            numeric: true,
            cell: (block) => formatPercent(block.block_cud_pct),
          },
          {
            header: withUnit(t("extraWater"), "m3"),
            numeric: true,
            cell: (block) => formatValue(block.extra_water_m3, "m3", 0),
          },
          priced && { header: t("cost"), numeric: true, cell: (block) => money(block.cost, costs) },
          {
            header: priced ? t("savedShort") : withUnit(t("savedShort"), "m3"),
            numeric: true,
            cell: ({ saved, saved_water_m3, treatment_count }) => {
              if (treatment_count === 0) return NO_VALUE;
              return priced ? money(saved, costs) : formatValue(saved_water_m3, "m3", 0);
            },
          },
        ]}
      />
    </Card>
  );
}

/** `children` are further figures, which stand between the year's and the list of blocks. */
export function FarmYear({ children }: { children: JSX.Element }): JSX.Element {
  const state = useCosts();
  return (
    <>
      <Loaded state={state}>
        {(costs) => (
          <>
            <AskForPrice costs={costs} />
            <Figures>
              <Totals costs={costs} />
              <Figure
                label={t("meanCud")}
                value={formatPercent(costs.mean_cud_pct)}
                detail={t("published", {
                  drip: formatPercent(costs.published_drip_cud_pct, 0),
                  spray: formatPercent(costs.published_microspray_cud_pct, 0),
                })}
              />
            </Figures>
          </>
        )}
      </Loaded>
      {children}
      {state.data && <ByBlock costs={state.data} />}
    </>
  );
}

export function BlockCost({ block }: { block: { id: string } }): JSX.Element {
  return (
    <Loaded state={useCosts(block.id)}>
      {(costs) => (
        <>
          <AskForPrice costs={costs} />
          {costs.blocks.map((year) => (
            <Lacks key={year.id} block={year} />
          ))}
          <Figures>
            <Totals costs={costs} />
          </Figures>
        </>
      )}
    </Loaded>
  );
}
