import type { JSX } from "preact";
import type { Schemas } from "../api";
import { defineText, formatNumber, message, noteText } from "../i18n";
import { Badge, Facts, NoteList, Table, type Tone } from "../ui";

const t = defineText("water");

type Analysis = Schemas["WaterAnalysisOut"];
type Level = Schemas["FactorHazardOut"]["level"];

const TONES: Record<Level, Tone> = { low: "good", moderate: "warn", high: "bad" };

/** Bacterial counts run to millions. A thin space groups them without passing for a decimal mark. */
function grouped(value: number): string {
  return formatNumber(value).replace(/^\d{5,}/, (whole) =>
    whole.replace(/\B(?=(\d{3})+$)/g, "\u202f"),
  );
}

function LevelBadge({ level }: { level: Level }): JSX.Element {
  return <Badge tone={TONES[level]}>{message(`water.level_${level}`)}</Badge>;
}

/** The clogging hazard: the finding, each factor's level, and what to do. */
export function Hazard({ analysis: { hazard } }: { analysis: Analysis }): JSX.Element {
  return (
    <>
      <p class="lead">{noteText(hazard.finding)}</p>
      {hazard.factors.length > 0 && (
        <Table
          caption={t("factors")}
          stacked
          rows={hazard.factors}
          rowKey={(factor) => factor.factor}
          columns={[
            { header: t("factor"), cell: (factor) => noteText(factor.label) },
            { header: t("hazard"), cell: (factor) => <LevelBadge level={factor.level} /> },
            { header: t("value"), numeric: true, cell: (factor) => grouped(factor.value) },
            {
              header: t("band"),
              numeric: true,
              cell: (factor) => `${grouped(factor.moderate_from)}–${grouped(factor.moderate_to)}`,
            },
          ]}
        />
      )}
      <NoteList notes={hazard.advice} tone="info" />
    </>
  );
}

/** The WHO category with its conditions. */
export function Reuse({ analysis }: { analysis: Analysis }): JSX.Element {
  const { category, finding, conditions } = analysis.reuse;
  const counts = ["faecal_coliforms_per_100_ml", "nematode_eggs_per_l"] as const;
  return (
    <div class="stack tight">
      <div class="row">
        <h3>{t("reuse")}</h3>
        {category && <Badge tone="info">{t("category", { category })}</Badge>}
      </div>
      <p>{noteText(finding)}</p>
      <Facts
        items={counts.map((name) => [t(name), analysis[name] !== null && grouped(analysis[name])])}
      />
      <ul>
        {conditions.map((condition) => (
          <li key={condition.code}>{noteText(condition)}</li>
        ))}
      </ul>
    </div>
  );
}
