/** The evaluator's first page: what is unfinished, today's blocks, and what has been recorded. */

import type { JSX } from "preact";
import { useErrorBoundary, useState } from "preact/hooks";
import { LazyDueWork } from "../../care/phone/LazyDueWork";
import { defineText, formatDateTime } from "../../i18n";
import { href, session } from "../../shell";
import {
  Badge,
  Button,
  Card,
  Empty,
  Icon,
  LinkButton,
  Page,
  standingOf,
  UrgencyBadge,
} from "../../ui";
import { isCorrection, progressOf } from "../entry/points";
import {
  AccessButtons,
  AccessNotice,
  ClockNotice,
  InstallNotice,
  OfflineNotice,
  StatusBadge,
  StrandedNotices,
  SyncBar,
} from "../parts/status";
import { trueMoment } from "../store/clock";
import { allDrafts, unsavedEditors } from "../store/editor";
import { verdictOf } from "../store/judgement";
import { currentBlock, type FieldRecord, momentOf, records } from "../store/records";
import { BlockLists, SHOWN_AT_FIRST } from "./BlockLists";

const entryText = defineText("field/entry");
const meterText = defineText("field/meter");
const t = defineText("field/pages");

/** A part that fails to draw is left out, so that the blocks can still be measured. */
function Optional({ children }: { children: JSX.Element }): JSX.Element | null {
  const [failure] = useErrorBoundary((error) => console.error(error));
  return failure ? null : children;
}

function Drafts(): JSX.Element | null {
  const farm = session.value?.farm.id;
  const own = allDrafts().filter((draft) => !farm || draft.farmId === farm);
  const failing = unsavedEditors.value.filter((editor) => editor.failure.value);
  if (!own.length) return null;
  return (
    <Card title={t("drafts")} tone="warn">
      <ul class="picks">
        {own.map((draft) => (
          <li key={draft.id}>
            <a class="pick" href={href(`/field/draft/${draft.id}`)}>
              <span>
                <strong>{currentBlock(draft.block).name}</strong>
                <small>
                  {isCorrection(draft) ? t("correction") : entryText("progress", progressOf(draft))}
                  {" · "}
                  {formatDateTime(trueMoment(draft.content.measured_at, draft.clock))}
                </small>
              </span>
              {failing.some((editor) => editor.draft.value.id === draft.id) && (
                <Badge tone="bad">{entryText("notSaved")}</Badge>
              )}
              <Icon name="forward" />
            </a>
          </li>
        ))}
      </ul>
    </Card>
  );
}

function RecordLine({ record }: { record: FieldRecord }): JSX.Element {
  const block = currentBlock(record.shown.block);
  const judged = record.kind === "evaluation" && verdictOf(record.shown);
  return (
    <a class="pick" href={href(`/field/records/${record.id}`)}>
      <span>
        <strong>{block.name}</strong>
        <small>{formatDateTime(momentOf(record))}</small>
        <span class="row small">
          {record.kind === "treatment" && t(`treatment_${record.shown.content.kind}`)}
          {record.kind === "meter" && meterText("reading")}
          {judged && <UrgencyBadge standing={standingOf(judged.verdict, judged.superseded)} />}
          {record.kind === "evaluation" &&
            record.photos.some(({ state }) => state === "refused") && (
              <Badge tone="bad" icon="camera">
                {t("photoRefused")}
              </Badge>
            )}
        </span>
      </span>
      <StatusBadge status={record.status} />
    </a>
  );
}

const URGENCY = { refused: 0, conflict: 1, local: 2, sent: 2 };

function Records(): JSX.Element {
  const [most, setMost] = useState(SHOWN_AT_FIRST);
  const sorted = [...records.value].sort((a, b) => URGENCY[a.status] - URGENCY[b.status]);
  return (
    <Card title={t("records")}>
      {sorted.length ? (
        <ul class="picks" aria-label={t("records")}>
          {sorted.slice(0, most).map((record) => (
            <li key={record.id}>
              <RecordLine record={record} />
            </li>
          ))}
        </ul>
      ) : (
        <Empty icon="sheet" title={t("noRecords")}>
          {t("noRecordsHint")}
        </Empty>
      )}
      <div class="row">
        {sorted.length > most && <Button onClick={() => setMost(most * 4)}>{t("showMore")}</Button>}
        <LinkButton icon="download" href={href("/field/file")}>
          {t("file")}
        </LinkButton>
      </div>
    </Card>
  );
}

export function HomePage(): JSX.Element {
  const signedIn = session.value !== null;
  return (
    <Page title={t("home")}>
      <AccessNotice />
      <OfflineNotice />
      <ClockNotice />
      <StrandedNotices />
      {signedIn && <SyncBar />}
      <Drafts />
      {signedIn ? (
        <div class="columns field-columns">
          <BlockLists>
            <Optional>
              <LazyDueWork />
            </Optional>
          </BlockLists>
          <Records />
        </div>
      ) : (
        <Card>
          <Empty icon="phone" title={t("notEnrolled")} action={<AccessButtons />}>
            {t("notEnrolledHint")}
          </Empty>
        </Card>
      )}
      <InstallNotice />
      <LinkButton icon="info" href={href("/field/guide")}>
        {t("guide")}
      </LinkButton>
    </Page>
  );
}
