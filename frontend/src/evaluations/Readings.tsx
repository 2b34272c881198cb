import type { JSX } from "preact";
import { defineText, formatValue, positionName, withUnit } from "../i18n";
import { readingFlow } from "../science";
import { Card, Facts, Table } from "../ui";
import { asMeasured, type Evaluation, type Reading, visitFacts } from "./content";

const shared = defineText("dashboard");
const t = defineText("evaluations");

export function VisitFacts({ evaluation }: { evaluation: Evaluation }): JSX.Element {
  return (
    <Card title={t("details")}>
      <Facts items={visitFacts(evaluation)} />
      {evaluation.notes && <p class="prose">{evaluation.notes}</p>}
    </Card>
  );
}

export function Readings({ evaluation }: { evaluation: Evaluation }): JSX.Element {
  const { readings, water_temperature_c } = evaluation;
  const has = (field: keyof Reading) => readings.some((reading) => reading[field] !== undefined);
  return (
    <Card title={t("readings")}>
      <Table
        caption={t("readings")}
        rows={readings}
        pageSize={32}
        columns={[
          has("lateral") && {
            header: shared("lateral"),
            cell: (reading) => positionName(reading.lateral, "lateral"),
          },
          has("emitter")
            ? {
                header: shared("emitter"),
                cell: (reading) => positionName(reading.emitter, "emitter"),
              }
            : { header: "#", cell: (_, index) => index + 1 },
          has("repeat") && {
            header: t("repeat"),
            numeric: true,
            cell: (reading) => reading.repeat,
          },
          { header: t("measured"), numeric: true, cell: asMeasured },
          {
            header: withUnit(shared("flow"), "l_h"),
            numeric: true,
            cell: (reading) => formatValue(readingFlow(reading, water_temperature_c), "l_h"),
          },
          has("pressure_kpa") && {
            header: withUnit(shared("pressure"), "kpa"),
            numeric: true,
            cell: (reading) => formatValue(reading.pressure_kpa, "kpa"),
          },
        ]}
      />
    </Card>
  );
}
