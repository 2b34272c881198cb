/** An evaluation's answer, worked out on the phone: the verdict, the picture, the figures. */

import type { ComponentChildren, JSX } from "preact";
import { defineText, formatPercent, formatQuantity, message, noteText } from "../../i18n";
import { type Analysis, analyse, intervalOf, type Note, type Result } from "../../science";
import { session } from "../../shell";
import { Card, ClassBadge, Facts, Figure, Figures, Notice } from "../../ui";
import { earlierVisit } from "../entry/drafts";
import { placeName } from "../entry/PointGrid";
import { type Judgement, judgementOf } from "../store/judgement";
import { asWhole, isOtherPart, type Work } from "../store/parts";
import { currentBlock } from "../store/records";
import type { Block, Content, Visit } from "../store/types";
import { ByPlant } from "./ByPlant";
import { VerdictView } from "./VerdictView";

const t = defineText("field/result");

const COEFFICIENTS = ["block_cud", "cud", "cuc", "cue", "cvq"] as const;
const SHARES = ["adequate_area", "ea", "es", "percolation"] as const;

/** Null for readings that cannot be right, which only a refused record has. */
export function analysisOf(block: Block, content: Content): Analysis | null {
  const { plugged_count, inspected_count } = content;
  const counted = plugged_count != null && inspected_count && plugged_count <= inspected_count;
  const { required_l, run_time_h, emitter_spacing_m, lateral_spacing_m } = block;
  try {
    return analyse(content.readings, {
      ...{ required_l, run_time_h, emitter_spacing_m, lateral_spacing_m },
      ...(counted && { walk_by_plugged: plugged_count, walk_by_inspected: inspected_count }),
      water_temperature_c: content.water_temperature_c,
      plan: content.plan,
      tables: session.value?.farm.class_tables,
    });
  } catch {
    return null;
  }
}

interface ChangeProps {
  now: Result;
  block: Block;
  content: Content;
  visit: Visit;
}

function Change({ now, block, content, visit }: ChangeProps): JSX.Element | null {
  const then = analysisOf(block, visit)?.result;
  if (!then?.mean_flow_l_h || now.mean_flow_l_h === null) return null;
  const change_pct = 100 * (now.mean_flow_l_h / then.mean_flow_l_h - 1);
  const direction =
    Math.abs(change_pct) < 0.05 ? "flowSame" : change_pct < 0 ? "flowDown" : "flowUp";
  const pair = (before: string, after: string) => `${before} → ${after}`;
  const [then_kpa, now_kpa] = [visit.inlet_pressure_kpa, content.inlet_pressure_kpa];
  return (
    <Card title={t("sinceLast")} subtitle={t("lastOn", { last_date: visit.dated_at })}>
      <p>{t(direction, { change_pct: Math.abs(change_pct) })}</p>
      <Facts
        items={[
          [
            message("field.name_mean_flow"),
            pair(
              formatQuantity(then.mean_flow_l_h, "l_h"),
              formatQuantity(now.mean_flow_l_h, "l_h"),
            ),
          ],
          [
            message("field.short_cud"),
            pair(formatPercent(then.cud_pct), formatPercent(now.cud_pct)),
          ],
          [t("pluggedEmitters"), pair(String(then.plugged), String(now.plugged))],
          [
            t("inletPressure"),
            then_kpa != null &&
              now_kpa != null &&
              pair(formatQuantity(then_kpa, "kpa"), formatQuantity(now_kpa, "kpa")),
          ],
        ]}
      />
      <p class="muted small">{t("uncorrected")}</p>
    </Card>
  );
}

function explanation(name: string): JSX.Element {
  return (
    <>
      <strong>{message(`field.name_${name}`)}</strong>
      <code>{message(`field.formula_${name}`)}</code>
      <span>{message("field.symbols")}</span>
    </>
  );
}

function AllFigures({ result }: { result: Result }): JSX.Element {
  return (
    <Figures>
      {COEFFICIENTS.map((name) => {
        const interval = intervalOf(result, name);
        return (
          <Figure
            key={name}
            label={message(`field.short_${name}`)}
            value={formatPercent(result[`${name}_pct`])}
            badge={<ClassBadge value={result.classes[name]} />}
            detail={interval && t("interval", { ...interval })}
            explanation={explanation(name)}
          />
        );
      })}
      {SHARES.map((name) => (
        <Figure
          key={name}
          label={message(`field.name_${name}`)}
          value={formatPercent(result[`${name}_pct`])}
          explanation={explanation(name)}
        />
      ))}
    </Figures>
  );
}

/** A warning, with its place in the words that led the evaluator there. */
function withPlaceNamed({ code, params }: Note): string {
  if (params.place_key !== "field.place_both") return noteText({ code, params });
  const place = placeName({ lateral: String(params.lateral), emitter: String(params.emitter) }, 0);
  return noteText({ code, params: { ...params, place_key: "field.place_named", place } });
}

interface ResultViewProps {
  work: Work;
  /** Below the heat map. */
  actions?: ComponentChildren;
  /** What can still be done about the verdict. */
  children?: (judgement: Judgement) => ComponentChildren;
}

export function ResultView({ work: part, actions, children }: ResultViewProps): JSX.Element {
  const work = asWhole(part);
  const { content, previous } = work;
  const block = currentBlock(work.block);
  const [analysis, judgement] = [analysisOf(block, content), judgementOf(work)];
  if (!analysis || !judgement) return <Notice tone="bad">{t("noResult")}</Notice>;
  const { result, emitters } = analysis;
  const visit = earlierVisit(previous, content);
  // The verdict has named a weak lateral once, for all its emitters.
  const warnings = result.warnings
    .filter(({ params }) => !judgement.weak_laterals.includes(String(params.lateral)))
    .filter(({ code }) => !(work.shared && code.startsWith("field.not_measured")))
    .map(withPlaceNamed);
  return (
    <>
      {work.joined && <Notice icon="user">{t("joined")}</Notice>}
      <VerdictView judgement={judgement} emitters={emitters}>
        {children?.(judgement)}
      </VerdictView>
      {actions}
      {warnings.length > 0 && (
        <Notice tone="warn">
          {warnings.map((text, index) => (
            <p key={index}>{text}</p>
          ))}
        </Notice>
      )}
      <h2>{t("figures")}</h2>
      <p>{noteText(result.finding)}</p>
      <AllFigures result={result} />
      <ByPlant emitters={emitters} />
      {visit && !isOtherPart(work, visit) && (
        <Change now={result} block={block} content={content} visit={visit} />
      )}
      <Card>
        <Facts
          items={[
            [message("field.name_n"), result.n],
            [message("field.name_mean_flow"), formatQuantity(result.mean_flow_l_h, "l_h")],
            [
              message("field.name_application_rate"),
              result.application_rate_mm_h !== null &&
                formatQuantity(result.application_rate_mm_h, "mm_h"),
            ],
            [t("hours"), content.hours != null && formatQuantity(content.hours, "h")],
          ]}
        />
        {result.remarks.map((note) => (
          <p key={note.code} class="muted small">
            {noteText(note)}
          </p>
        ))}
      </Card>
    </>
  );
}
