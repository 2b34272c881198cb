import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { api, call, type Schemas, useLoad } from "../../api";
import { defineText, formatNumber, formatValue, message, noteText, withUnit } from "../../i18n";
import { Card, Loaded, Notice, Select, Table } from "../../ui";
import { type Trend, type Visit, visitName } from "./timeline";
import { VisitHeatMap, visitOptions } from "./VisitMap";

const shared = defineText("dashboard");
const t = defineText("monitoring/block");

const MOST_LETTERED = 10;

function anova({ f, p, df_between, df_within }: Schemas["ComparisonOut"]): string {
  const chance = p < 0.001 ? `p < ${formatNumber(0.001)}` : `p = ${formatNumber(p, 3)}`;
  return `F(${df_between}; ${df_within}) = ${formatNumber(f, 2)}; ${chance}.`;
}

function Letters({ trend, visits }: { trend: Trend; visits: readonly Visit[] }): JSX.Element {
  const evaluation_id = visits.map((visit) => visit.evaluation_id);
  const params = { path: { block_id: trend.block_id }, query: { evaluation_id } };
  const state = useLoad(
    () => call(api.GET("/api/v1/blocks/{block_id}/comparison", { params })),
    // A correction changes a visit's mean and keeps its id.
    [evaluation_id.join(), visits.map((visit) => visit.mean_flow_l_h).join()],
  );
  return (
    <Loaded state={state}>
      {(comparison) => (
        <div class="stack tight">
          <p>
            <strong>{noteText(comparison.finding)}</strong>
          </p>
          <Table
            caption={t("compare")}
            rows={comparison.visits}
            columns={[
              { header: shared("visit"), cell: visitName },
              {
                header: withUnit(message("field.name_mean_flow"), "l_h"),
                numeric: true,
                cell: (visit) =>
                  `${formatValue(visit.mean_flow_l_h, "l_h")} ± ${formatValue(visit.sd_l_h, "l_h")}`,
              },
              { header: "n", numeric: true, cell: (visit) => visit.n },
              {
                header: t("letters"),
                numeric: true,
                cell: (visit) => <strong>{visit.letters}</strong>,
              },
            ]}
          />
          <p class="field-hint">
            {t("lettersKey")} {anova(comparison)}
          </p>
        </div>
      )}
    </Loaded>
  );
}

/** Any two visits side by side, and whether their flows really differ. */
export function Comparison({ trend }: { trend: Trend }): JSX.Element | null {
  const visits = trend.points.filter((visit) => visit.n > 1);
  const [firstId, setFirstId] = useState<string>();
  const [secondId, setSecondId] = useState<string>();
  const [allOpen, setAllOpen] = useState(false);
  const find = (id?: string) => visits.find((visit) => visit.evaluation_id === id);
  const first =
    find(firstId) ?? visits.slice(0, -1).findLast((visit) => visit.is_baseline) ?? visits[0];
  const second = find(secondId) ?? visits.at(-1);
  if (!first || !second || visits.length < 2) return null;
  const recent = visits.slice(-MOST_LETTERED);
  return (
    <Card title={t("compare")}>
      <div class="columns">
        <div class="stack">
          <Select
            label={t("firstVisit")}
            value={first.evaluation_id}
            options={visitOptions(visits)}
            onChange={setFirstId}
          />
          <VisitHeatMap visit={first} againstBaseline />
        </div>
        <div class="stack">
          <Select
            label={t("secondVisit")}
            value={second.evaluation_id}
            options={visitOptions(visits)}
            onChange={setSecondId}
          />
          <VisitHeatMap visit={second} againstBaseline />
        </div>
      </div>
      {first === second ? (
        <Notice>{t("sameVisit")}</Notice>
      ) : (
        <Letters trend={trend} visits={[first, second]} />
      )}
      {recent.length > 2 && (
        <details onToggle={(event) => setAllOpen(event.currentTarget.open)}>
          <summary>{t("allLetters", { count: recent.length })}</summary>
          {allOpen && <Letters trend={trend} visits={recent} />}
        </details>
      )}
    </Card>
  );
}
