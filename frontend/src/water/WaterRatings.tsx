import type { JSX } from "preact";
import type { Schemas } from "../api";
import { defineText, formatNumber, message, type Note, noteText } from "../i18n";
import { Badge, Facts, NoteList, Table, type Tone } from "../ui";
import { figureLabel, GROUPS, grouped } from "./figures";

const t = defineText("water");

type Analysis = Schemas["WaterAnalysisOut"];
type Level = Schemas["FactorHazardOut"]["level"];

const TONES: Record<Level, Tone> = { low: "good", moderate: "warn", high: "bad" };

const RESTRICTION_TONES = { none: "good", moderate: "warn", severe: "bad" } as const;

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

/** What the salts mean for the crop and the soil. Nothing if they were not measured. */
export function Salinity({ analysis }: { analysis: Analysis }): JSX.Element | null {
  const { crop, infiltration, sar, findings } = analysis.salinity;
  if (crop === null && sar === null) return null;
  const badge = (restriction: typeof crop) =>
    restriction && (
      <Badge tone={RESTRICTION_TONES[restriction]}>
        {message(`water.restriction_${restriction}`)}
      </Badge>
    );
  return (
    <div class="stack tight">
      <h3>{t("salinity")}</h3>
      <p>{findings.map((finding) => noteText(finding)).join(" ")}</p>
      <Facts
        items={[
          [figureLabel("ec_ds_m"), analysis.ec_ds_m !== null && grouped(analysis.ec_ds_m)],
          [figureLabel("sar"), sar !== null && formatNumber(sar, 1)],
          [t("forCrop"), badge(crop)],
          [t("forInfiltration"), badge(infiltration)],
        ]}
      />
    </div>
  );
}

interface ReuseProps {
  reuse: Schemas["ReuseOut"];
  title: "reuse" | "yearClass";
  /** Conditions that the page already shows, and which are not repeated. */
  shown?: readonly Note[];
}

/** A category with its conditions. The letter never stands without its scheme. */
export function Reuse({ reuse, title, shown = [] }: ReuseProps): JSX.Element {
  const { scheme, category, finding, conditions } = reuse;
  const said = new Set(shown.map((note) => noteText(note)));
  const unsaid = conditions.map((note) => noteText(note)).filter((text) => !said.has(text));
  return (
    <div class="stack tight">
      <div class="row">
        <h3>{t(title, { scheme: message(`water.scheme_${scheme}`) })}</h3>
        {category && <Badge tone="info">{message(`water.label_${scheme}`, { category })}</Badge>}
      </div>
      <p>{noteText(finding)}</p>
      {unsaid.length > 0 && (
        <ul>
          {unsaid.map((text) => (
            <li key={text}>{text}</li>
          ))}
        </ul>
      )}
    </div>
  );
}

export function AllFigures({ analysis }: { analysis: Analysis }): JSX.Element {
  const names = GROUPS.flatMap((group) => group.figures.map((figure) => figure.name));
  return (
    <details>
      <summary>{t("allFigures")}</summary>
      <Facts
        items={names.map((name) => [
          figureLabel(name),
          analysis[name] !== null && grouped(analysis[name]),
        ])}
      />
    </details>
  );
}
