/** Where records stand, and what stands in their way. */

import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { ApiError } from "../../api";
import { defineText, formatDateTime } from "../../i18n";
import { href, session } from "../../shell";
import { Badge, Button, Icon, LinkButton, Notice } from "../../ui";
import { installOffer, isInstalled, offlineStart } from "../installation";
import { behindNow_ms } from "../store/clock";
import { StorageError } from "../store/database";
import { allDrafts } from "../store/editor";
import { allRecords, isUnsent, records, type Status } from "../store/records";
import { items } from "../store/state";
import { lastSynced, recordLane, syncNow } from "../sync/engine";
import { storageText } from "./Failure";
import { SaveFileButton } from "./SaveFileButton";

const t = defineText("field/status");

const HOUR_MS = 3_600_000;

const LOOKS = {
  local: { tone: "warn", icon: "phone" },
  sent: { tone: "good", icon: "check" },
  refused: { tone: "bad", icon: "alert" },
  conflict: { tone: "bad", icon: "alert" },
} as const;

export function StatusBadge({ status }: { status: Status }): JSX.Element {
  return <Badge {...LOOKS[status]}>{t(status === "conflict" ? "refused" : status)}</Badge>;
}

function syncDetail(): string {
  const failure = recordLane.failure.value;
  if (failure instanceof StorageError) return storageText(failure);
  if (failure instanceof ApiError && failure.status === 403) return t("notAllowed");
  if (failure)
    return t(failure instanceof ApiError && failure.status >= 500 ? "serverFailing" : "noSignal");
  if (recordLane.busy.value) return t("syncing");
  return lastSynced.value === null ? "" : t("syncedAt", { time: formatDateTime(lastSynced.value) });
}

export function SyncBar(): JSX.Element {
  useEffect(syncNow, []);
  const count = (status: Status) =>
    records.value.filter((record) => record.status === status).length;
  const photos = items.value.filter(
    ({ kind, state, farmId }) =>
      kind === "photo" && state === "queued" && farmId === session.value?.farm.id,
  ).length;
  const attention = count("refused") + count("conflict");
  const parts = [
    count("local") && t("waiting", { count: count("local") }),
    photos && t("photosWaiting", { count: photos }),
    attention && t("attention", { count: attention }),
  ].filter(Boolean);
  const expired = session.value?.expired;
  return (
    <div class="sync-bar card">
      <strong role="status">{parts.join(" · ") || t("nothingWaiting")}</strong>
      {!expired && (
        <Button icon="sync" onClick={syncNow}>
          {t("sync")}
        </Button>
      )}
      {!expired && <p class="muted small">{syncDetail()}</p>}
      {offlineStart.value === "ready" && (
        <p class="muted small">
          <Icon name="check" /> {t("readyOffline")}
        </p>
      )}
      {offlineStart.value === "preparing" && <p class="muted small">{t("preparingOffline")}</p>}
    </div>
  );
}

export function AccessButtons(): JSX.Element {
  const person = Boolean(session.value?.userId);
  return (
    <div class="row">
      {!person && (
        <LinkButton variant="primary" href={href("/enrol")}>
          {t(session.value ? "enrolAgain" : "enrol")}
        </LinkButton>
      )}
      {!session.value?.token && (
        <LinkButton href={href("/sign-in", { next: "/field" })}>{t("signIn")}</LinkButton>
      )}
    </div>
  );
}

export function AccessNotice(): JSX.Element | null {
  const current = session.value;
  if (current?.expired) {
    return (
      <Notice tone="bad" role="alert" title={t(current.token ? "revoked" : "signedOut")}>
        <p>{t("queueKept")}</p>
        <AccessButtons />
      </Notice>
    );
  }
  return current?.role === "viewer" ? <Notice tone="warn">{t("notAllowed")}</Notice> : null;
}

/** Unsent work of farms that this session cannot reach. It is never sent anywhere else. */
export function StrandedNotices(): JSX.Element {
  const reachable = session.value?.farms.map((farm) => farm.id) ?? [];
  const owners = [...allRecords.value.filter(isUnsent), ...allDrafts()].map((work) => work.farmId);
  const farms = [...new Set(owners)].filter((id) => !reachable.includes(id));
  return (
    <>
      {farms.map((farmId) => (
        <Notice key={farmId} tone="warn">
          <p>
            {t(session.value ? "otherFarm" : "noFarm", {
              count: owners.filter((id) => id === farmId).length,
            })}
          </p>
          <SaveFileButton farmId={farmId} />
        </Notice>
      ))}
    </>
  );
}

export function ClockNotice(): JSX.Element | null {
  const behind_ms = behindNow_ms();
  if (!behind_ms) return null;
  const hours = Math.round(Math.abs(behind_ms) / HOUR_MS);
  const by =
    hours > 48 ? t("days", { count: Math.round(hours / 24) }) : t("hours", { count: hours });
  return (
    <Notice tone="warn" icon="clock">
      {t(behind_ms > 0 ? "clockSlow" : "clockFast", { by })}
    </Notice>
  );
}

export function OfflineNotice(): JSX.Element | null {
  const state = offlineStart.value;
  if (state !== "insecure" && state !== "refused") return null;
  return (
    <Notice tone="warn" icon="offline" title={t("cannotStartOffline")}>
      <p>{t(state === "insecure" ? "insecure" : "untrusted")}</p>
      {state === "refused" && <a href="/trust">{t("trust")}</a>}
    </Notice>
  );
}

/** iOS may clear the storage of a site that is not installed, and keeps the installed app's apart. */
export function InstallNotice(): JSX.Element | null {
  const offer = installOffer.value;
  const onIos = "standalone" in navigator && navigator.maxTouchPoints > 0;
  if (isInstalled() || !isSecureContext) return null;
  if (onIos)
    return (
      <Notice icon="phone" title={t("install")}>
        {t("installIos")}
      </Notice>
    );
  if (!offer) return null;
  const install = () => {
    installOffer.value = null;
    void offer.prompt();
  };
  return (
    <Notice icon="phone">
      <p>{t("installWhy")}</p>
      <Button onClick={install}>{t("install")}</Button>
    </Notice>
  );
}
