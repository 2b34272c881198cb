/** The evaluator's first page: what is unfinished, the blocks, and what has been recorded. */

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { LazyDueWork } from "../../care/phone/LazyDueWork";
import { defineText, formatDate, formatDateTime } from "../../i18n";
import { href, navigate, session } from "../../shell";
import {
  Badge,
  Button,
  Card,
  Empty,
  Form,
  Icon,
  LinkButton,
  Page,
  standingOf,
  TextField,
  UrgencyBadge,
} from "../../ui";
import { isCorrection, isDone } from "../entry/points";
import {
  AccessButtons,
  AccessNotice,
  InstallNotice,
  OfflineNotice,
  StatusBadge,
  StrandedNotices,
  SyncBar,
} from "../parts/status";
import { allDrafts, unsavedEditors } from "../store/editor";
import { judgementOf } from "../store/judgement";
import { blocks, currentBlock, type FieldRecord, lastVisits, records } from "../store/records";
import { farmCopies } from "../store/state";

const entryText = defineText("field/entry");
const t = defineText("field/pages");

const SHOWN_AT_FIRST = 8;

/** "Talhao" finds "Talhão". */
function folded(text: string): string {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().trim();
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
                  {isCorrection(draft)
                    ? t("correction")
                    : entryText("progress", {
                        done: draft.points.filter(isDone).length,
                        total: draft.points.length,
                      })}
                  {" · "}
                  {formatDateTime(draft.content.measured_at)}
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

function Blocks(): JSX.Element {
  const [search, setSearch] = useState("");
  const [all, setAll] = useState(false);
  const active = blocks.value.filter((block) => !block.archived);
  const found = active.filter(({ name, crop }) =>
    folded(`${name} ${crop ?? ""}`).includes(folded(search)),
  );
  const shown = all ? found : found.slice(0, SHOWN_AT_FIRST);
  const fetched = farmCopies.value.some((copy) => copy.id === session.value?.farm.id);
  const add = (
    <LinkButton
      icon="plus"
      variant={active.length ? "secondary" : "primary"}
      href={href("/field/add-block", { name: found.length ? null : search })}
    >
      {t("addBlock")}
    </LinkButton>
  );
  return (
    <Card title={t("blocks")}>
      {active.length > SHOWN_AT_FIRST && (
        <Form onSubmit={() => found.length === 1 && navigate(`/field/new/${found[0]?.id}`)}>
          <TextField
            type="search"
            label={t("search")}
            placeholder={t("search")}
            hideLabel
            value={search}
            onChange={setSearch}
          />
        </Form>
      )}
      {!active.length && (
        <Empty title={t(fetched ? "noBlocks" : "blocksNotFetched")} action={add}>
          {t("noBlocksHint")}
        </Empty>
      )}
      {active.length > 0 && !found.length && <p class="muted">{t("noMatch")}</p>}
      {shown.length > 0 && (
        <ul class="picks">
          {shown.map((block) => {
            const visit = lastVisits.value.get(block.id);
            const seen = visit
              ? t("lastVisit", { day: formatDate(visit.dated_at) })
              : t("neverVisited");
            return (
              <li key={block.id}>
                <a class="pick" href={href(`/field/new/${block.id}`)}>
                  <span>
                    <strong>{block.name}</strong>
                    <small>{[block.crop, seen].filter(Boolean).join(" · ")}</small>
                  </span>
                  <Icon name="forward" />
                </a>
              </li>
            );
          })}
        </ul>
      )}
      {active.length > 0 && (
        <div class="row">
          {shown.length < found.length && (
            <Button onClick={() => setAll(true)}>{t("showAll", { count: found.length })}</Button>
          )}
          {add}
          <LinkButton icon="wrench" href={href("/field/maintenance")}>
            {t("logMaintenance")}
          </LinkButton>
        </div>
      )}
    </Card>
  );
}

function RecordLine({ record }: { record: FieldRecord }): JSX.Element {
  const block = currentBlock(record.shown.block);
  const judged = record.kind === "evaluation" && (record.shown.judged ?? judgementOf(record.shown));
  const moment =
    record.kind === "evaluation"
      ? record.shown.content.measured_at
      : record.shown.content.performed_at;
  return (
    <a class="pick" href={href(`/field/records/${record.id}`)}>
      <span>
        <strong>{block.name}</strong>
        <small>{formatDateTime(moment)}</small>
        <span class="row small">
          {record.kind === "treatment" && t(`treatment_${record.shown.content.kind}`)}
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
      <StrandedNotices />
      {signedIn && <SyncBar />}
      <Drafts />
      {signedIn && <LazyDueWork />}
      {signedIn ? (
        <div class="columns field-columns">
          <Blocks />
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
    </Page>
  );
}
