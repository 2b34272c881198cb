/** A finished record: where it stands, its result, and the way to mend it. */

import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { ApiError, errorDetails, errorText, useAction } from "../../api";
import { defineText, formatDateTime, formatQuantity } from "../../i18n";
import { detailsLine } from "../../maintenance/TreatmentDetails";
import { readingLine } from "../../meters/phone/readingLine";
import { can, href, type PageProps, session } from "../../shell";
import { Button, Card, Facts, LinkButton, Notice, Page } from "../../ui";
import { placeName } from "../entry/PointGrid";
import { backHome, DeadEnd } from "../parts/DeadEnd";
import { Failure } from "../parts/Failure";
import { ResultView } from "../parts/ResultView";
import { SaveFileButton } from "../parts/SaveFileButton";
import { ShareButton } from "../parts/ShareButton";
import { AccessNotice, StatusBadge } from "../parts/status";
import { Thumbnail } from "../parts/Thumbnail";
import { asWhole } from "../store/parts";
import {
  allRecords,
  currentBlock,
  type EvaluationRecord,
  type MeterRecord,
  momentOf,
  records,
  type TreatmentRecord,
} from "../store/records";
import { requeue } from "../store/state";
import type { Item } from "../store/types";
import { askForVerdict } from "../sync/verdicts";

const entryText = defineText("field/entry");
const meterText = defineText("field/meter");
const t = defineText("field/pages");

/** "readings[3].volume_ml" means nothing in a field; the emitter's place does. */
function fieldName(field: string, item: Item): string {
  const [, index, rest] = /readings[.[](\d+)\]?\.?(.*)/.exec(field) ?? [];
  const reading = item.kind === "revision" && item.content.readings[Number(index)];
  return reading ? `${placeName(reading, Number(index))} (${rest})` : field;
}

function Refused({ item, mendAt }: { item: Item; mendAt?: string }): JSX.Element {
  const again = useAction(() => requeue([item.id]));
  const error = item.refusal && new ApiError(item.refusal.status, item.refusal.problem);
  const reasons = errorDetails(error, (field) => fieldName(field, item));
  return (
    <Notice tone="bad" title={t(item.kind === "photo" ? "photoRefused" : "refused")}>
      {reasons.length === 0 && <p>{errorText(error)}</p>}
      {reasons.map(({ text, lang }) => (
        <p key={text} lang={lang}>
          {text}
        </p>
      ))}
      <div class="row">
        {mendAt && (
          <LinkButton variant="primary" icon="edit" href={mendAt}>
            {t("mend")}
          </LinkButton>
        )}
        <Button icon="sync" onClick={() => again.run()}>
          {t("sendAgain")}
        </Button>
      </div>
      <Failure error={again.error} />
    </Notice>
  );
}

function Standing({ record }: { record: EvaluationRecord }): JSX.Element {
  const { shown, status, heads, revisions } = record;
  const receipt = status === "sent" || status === "conflict" ? shown.receipt : undefined;
  const rivals =
    status === "conflict" ||
    (status === "local" && heads.length > 1 && !revisions.some((item) => item.receipt));
  const superseded = receipt && receipt.currentRevisionId !== shown.id;
  return (
    <>
      {status === "refused" && (
        <Refused item={shown} mendAt={href(`/field/correct/${record.id}`)} />
      )}
      {rivals && (
        <Notice tone="warn" title={t("twoVersions")}>
          {t("twoVersionsHint")}
        </Notice>
      )}
      {!rivals && superseded && <Notice>{t("correctedElsewhere")}</Notice>}
      {receipt?.removed && <Notice>{t("removed")}</Notice>}
      {receipt?.clockSuspect && <Notice tone="warn">{t("clockSuspect")}</Notice>}
    </>
  );
}

function Evaluation({ record }: { record: EvaluationRecord }): JSX.Element {
  const { content, id, receipt } = record.shown;
  useEffect(
    () => void askForVerdict(record.shown),
    [id, receipt?.currentRevisionId, receipt?.joinedInto],
  );
  const onServer = record.revisions.some((item) => item.state === "sent");
  const online = onServer && can("viewer") && !session.value?.expired;
  return (
    <>
      <Standing record={record} />
      <div class="row">
        <LinkButton variant="primary" href={href("/field")}>
          {t("nextBlock")}
        </LinkButton>
        <LinkButton icon="edit" href={href(`/field/correct/${record.id}`)}>
          {t("correct")}
        </LinkButton>
        <ShareButton work={record.shown} />
        {online && (
          <LinkButton
            icon="chart"
            href={href(`/evaluations/${receipt?.joinedInto ?? record.id}`, { farm: record.farmId })}
          >
            {t("fullAnalysis")}
          </LinkButton>
        )}
      </div>
      <ResultView work={record.shown}>
        {() =>
          asWhole(record.shown).shared && (
            <Card title={t("otherHalf")}>
              <p>{t("otherHalfHint")}</p>
              <div class="row">
                <SaveFileButton farmId={record.farmId} evaluationId={record.id} />
                <LinkButton href={href("/field/file")}>{t("importTitle")}</LinkButton>
              </div>
            </Card>
          )
        }
      </ResultView>
      {(content.notes || record.photos.length > 0) && (
        <Card title={entryText("extras")}>
          {content.notes && <p class="prose">{content.notes}</p>}
          {record.photos.map((photo, index) => (
            <div key={photo.id} class="row">
              <Thumbnail id={photo.id} number={index + 1} />
              {photo.state === "refused" ? (
                <Refused item={photo} />
              ) : (
                <StatusBadge status={photo.state === "sent" ? "sent" : "local"} />
              )}
            </div>
          ))}
        </Card>
      )}
    </>
  );
}

function Maintenance({ record }: { record: TreatmentRecord }): JSX.Element {
  const { content } = record.shown;
  return (
    <>
      {record.status === "refused" && (
        <Refused item={record.shown} mendAt={href("/field/maintenance", { mend: record.id })} />
      )}
      <Card title={t(`treatment_${content.kind}`)}>
        {detailsLine(content) && <p>{detailsLine(content)}</p>}
        <Facts
          items={[
            [entryText("hours"), content.hours != null && formatQuantity(content.hours, "h")],
            [t("doneBy"), content.performed_by],
          ]}
        />
        {content.notes && <p class="prose">{content.notes}</p>}
      </Card>
      <LinkButton variant="primary" href={href("/field")}>
        {t("nextBlock")}
      </LinkButton>
    </>
  );
}

function Meter({ record }: { record: MeterRecord }): JSX.Element {
  return (
    <>
      {record.status === "refused" && (
        <Refused item={record.shown} mendAt={href("/field/meter", { mend: record.id })} />
      )}
      <Card title={meterText("reading")}>{readingLine(record.shown.content)}</Card>
      <LinkButton variant="primary" href={href("/field")}>
        {t("nextBlock")}
      </LinkButton>
    </>
  );
}

export function RecordPage({ params }: PageProps): JSX.Element {
  const record = [...records.value, ...allRecords.value].find(({ id }) => id === params.id);
  if (!record) return <DeadEnd />;
  const subtitle = (
    <span class="row">
      {formatDateTime(momentOf(record))}
      <span role="status">
        <StatusBadge status={record.status} />
      </span>
    </span>
  );
  return (
    <Page
      title={currentBlock(record.shown.block).name}
      subtitle={subtitle}
      back={backHome()}
      narrow
    >
      <AccessNotice />
      {record.kind === "evaluation" && <Evaluation record={record} />}
      {record.kind === "treatment" && <Maintenance record={record} />}
      {record.kind === "meter" && <Meter record={record} />}
    </Page>
  );
}
