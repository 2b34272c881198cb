import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Schemas } from "../api";
import { Chart } from "../charts";
import { defineText, formatDate, noteText } from "../i18n";
import { Card, Select, Table } from "../ui";
import { grouped } from "./figures";
import { Reuse } from "./WaterRatings";

const t = defineText("water");

type Series = Schemas["FigureSeriesOut"];

/** A limit this many times the highest value would flatten the line, and is left out. */
const FARTHEST_LIMIT = 4;

const numbersOf = (series: Series) => series.values.map(({ value }) => value);

function FigureChart({ series }: { series: Series }): JSX.Element {
  const figure = noteText(series.label);
  // Counts of bacteria span powers of ten. None found is drawn as one.
  const isCount = series.figure.endsWith("_per_100_ml");
  const height = (value: number) => (isCount ? Math.log10(Math.max(value, 1)) : value);
  const highest = Math.max(...numbersOf(series));
  const limits = series.limits.filter(({ value }) => isCount || value <= FARTHEST_LIMIT * highest);
  const points = series.values.map(({ sampled_on, value }) => ({
    // Noon is the same day in nearly every time zone.
    x: Date.parse(`${sampled_on}T12:00:00Z`),
    y: height(value),
    note: isCount ? grouped(value) : undefined,
  }));
  return (
    <Chart
      title={t("chartOf", { figure })}
      x={{ label: t("sampledOn"), time: true }}
      y={{
        label: isCount ? t("logOf", { figure }) : figure,
        include: series.figure === "ph" ? [] : [0],
        digits: isCount ? 1 : undefined,
      }}
      series={[{ kind: "line", markers: true, label: figure, points }]}
      marks={limits.map(({ value, label }) => ({ y: height(value), label: noteText(label) }))}
    />
  );
}

function latest(series: Series): string {
  const last = series.values.at(-1);
  return last ? `${grouped(last.value)} (${formatDate(last.sampled_on)})` : "";
}

function range(series: Series): string {
  const ends = new Set([Math.min(...numbersOf(series)), Math.max(...numbersOf(series))]);
  return [...ends].map(grouped).join("–");
}

interface Props {
  history: Schemas["WaterHistoryOut"];
  /** The analysis on show above. */
  sample: Schemas["WaterAnalysisOut"];
}

/** A chart of any one figure against its limits, and a line for each of them. */
export function WaterHistory({ history, sample }: Props): JSX.Element {
  const [chosen, setChosen] = useState("");
  const repeated = history.series.filter((series) => series.values.length > 1);
  const shown = repeated.find((series) => series.figure === chosen) ?? repeated[0];
  if (!shown) {
    return (
      <Card title={t("overTime")}>
        <p class="muted">{t("needsTwo")}</p>
      </Card>
    );
  }
  return (
    <Card title={t("overTime")}>
      <Select
        label={t("figure")}
        value={shown.figure}
        onChange={setChosen}
        options={repeated.map(({ figure, label }) => ({ value: figure, label: noteText(label) }))}
      />
      <FigureChart series={shown} />
      {history.scheme === "eu_2020_741" && (
        <Reuse reuse={history.reuse_eu} title="yearClass" shown={sample.reuse_eu.conditions} />
      )}
      <Table
        caption={t("overTime")}
        stacked
        rows={history.series}
        rowKey={(series) => series.figure}
        columns={[
          { header: t("figure"), cell: (series) => noteText(series.label) },
          { header: t("latest"), numeric: true, cell: latest },
          { header: t("range"), numeric: true, cell: range },
          { header: t("samples"), numeric: true, cell: (series) => series.values.length },
        ]}
      />
    </Card>
  );
}
