/**
 * Sends the queue, then checks that the server still has what was sent, then fetches the blocks.
 *
 * Every request can be repeated without harm, so there are no locks: two tabs, or a retry that
 * overtakes its original, make one record. Photos have a lane of their own.
 */

import { computed, effect, signal, untracked } from "@preact/signals";
import { ApiError } from "../../api";
import { farmId, route, session } from "../../shell";
import { behindNow_ms } from "../store/clock";
import { forgetLongSent } from "../store/retention";
import { farmCopies, items, loaded, requeue, saveFarmCopy, updateItems } from "../store/state";
import type { Block, Item, RevisionItem } from "../store/types";
import { Lane } from "./lane";
import { type Checked, check, fetchBlocks, send, writableFarms } from "./protocol";
import { keepVerdicts } from "./verdicts";

const FAILURES_IN_A_ROW = 3;
const CHECKED_AT_ONCE = 2000;
/** These are about the session or the moment, not about the item. */
const PASSING_STATUSES = [401, 403, 408, 425, 429];

/** When a round last finished, in milliseconds since 1970. */
export const lastSynced = signal<number | null>(null);

/** Items that keep failing go to the back, so that one of them cannot hold up the rest. */
const failuresById = new Map<string, number>();

/** The server has just answered, so the clock's error is known. */
const serverNow = () => Date.now() + behindNow_ms();

function isRefusal(error: unknown): error is ApiError {
  if (!(error instanceof ApiError)) return false;
  return error.status >= 400 && error.status < 500 && !PASSING_STATUSES.includes(error.status);
}

function queued(): Item[] {
  const farms = writableFarms();
  const failures = (item: Item) => failuresById.get(item.id) ?? 0;
  return items
    .peek()
    .filter((item) => item.state === "queued" && farms.includes(item.farmId))
    .sort((a, b) => failures(a) - failures(b));
}

/** A correction waits for what it corrects, and a photo for its evaluation. */
function mustWait(item: Item): boolean {
  if (item.kind === "revision") {
    return items.peek().some(({ id, state }) => id === item.replaces && state === "queued");
  }
  if (item.kind !== "photo") return false;
  const isItsEvaluation = (other: Item) =>
    other.kind === "revision" && other.evaluationId === item.evaluationId;
  return !items.peek().some((other) => isItsEvaluation(other) && other.state === "sent");
}

async function deliver(item: Item): Promise<void> {
  try {
    const receipt = await send(item);
    await updateItems([item.id], (stored) => ({
      ...stored,
      state: "sent",
      sentAt: serverNow(),
      refusal: null,
      ...(receipt && { receipt }),
    }));
  } catch (error) {
    // A photo's evaluation is missing only from a restored server, which is about to get it again.
    if (!isRefusal(error) || (item.kind === "photo" && error.status === 404)) throw error;
    const refusal = { status: error.status, problem: error.problem };
    await updateItems([item.id], (stored) =>
      stored.state === "queued" ? { ...stored, state: "refused", refusal } : stored,
    );
  }
}

/** Sends what it can, and then throws the last failure, if there was one. */
async function drain(wanted: (item: Item) => boolean, progressed: () => void): Promise<void> {
  const tried = new Set<string>();
  const next = () =>
    queued().find((item) => wanted(item) && !tried.has(item.id) && !mustWait(item));
  let failure: unknown;
  let inARow = 0;
  for (let item = next(); item && inARow < FAILURES_IN_A_ROW; item = next()) {
    tried.add(item.id);
    try {
      await deliver(item);
      failuresById.delete(item.id);
      inARow = 0;
      progressed();
    } catch (error) {
      failuresById.set(item.id, (failuresById.get(item.id) ?? 0) + 1);
      failure = error;
      inARow += 1;
    }
  }
  if (failure) throw failure;
}

async function noteStandings(sent: Item[], standings: Checked["evaluations"]): Promise<void> {
  const byId = new Map(standings.map((standing) => [standing.id, standing]));
  const receiptFor = ({ evaluationId, receipt }: RevisionItem) => {
    const standing = byId.get(evaluationId);
    if (!standing || !receipt) return receipt;
    const {
      revision_id: currentRevisionId,
      conflict,
      removed,
      joined_into_id: joinedInto,
    } = standing;
    return { ...receipt, currentRevisionId, conflict, removed, joinedInto };
  };
  const stale = sent.filter(
    (item) =>
      item.kind === "revision" && JSON.stringify(receiptFor(item)) !== JSON.stringify(item.receipt),
  );
  await updateItems(
    stale.map((item) => item.id),
    (item) => {
      if (item.kind !== "revision") return item;
      const receipt = receiptFor(item);
      // A verdict on one part is not the verdict on the whole, nor the other way round.
      const same = (receipt?.joinedInto ?? null) === (item.receipt?.joinedInto ?? null);
      return { ...item, receipt, judged: same ? item.judged : undefined };
    },
  );
}

/** Queues again whatever a server that was restored from a backup no longer has. */
async function verify(farm: string, wanted = (_: Item) => true): Promise<void> {
  const sent = items
    .peek()
    .filter((item) => item.farmId === farm && item.state === "sent" && wanted(item));
  for (let start = 0; start < sent.length; start += CHECKED_AT_ONCE) {
    const some = sent.slice(start, start + CHECKED_AT_ONCE);
    const checked = await check(farm, some);
    await noteStandings(some, checked.evaluations);
    await requeue(checked.missing);
  }
}

/** So that a restored server gets a lost version before its correction, and sees no rivals. */
async function verifyWhatIsCorrected(): Promise<void> {
  const corrected = new Set(
    queued().flatMap((item) => (item.kind === "revision" ? item.evaluationId : [])),
  );
  const isCorrected = (item: Item) => item.kind === "revision" && corrected.has(item.evaluationId);
  // The server takes revisions in any order, so a failure here must not hold them back.
  for (const farm of writableFarms()) await verify(farm, isCorrected).catch(() => undefined);
}

async function pull(farm: string): Promise<void> {
  // Someone who only reads the dashboard must not keep the server from drawing it.
  const inTheField = Boolean(session.peek()?.token) || route.peek().path.startsWith("/field");
  const fetched = await fetchBlocks(farm, inTheField);
  const known = farmCopies.peek().find((copy) => copy.id === farm)?.blocks;
  await keepVerdicts(fetched);
  const blocks = fetched.map((block) => {
    const before = block.updating && known?.find(({ id }) => id === block.id);
    if (!before) return block;
    return { ...block, present: block.present ?? before.present, yardstick: before.yardstick };
  });
  // The server analyses only so many blocks at a time. One that has stalled is not pressed.
  const waitingIn = (list?: Block[]) => list?.filter(({ updating }) => updating).length;
  if (inTheField && waitingIn(blocks) && waitingIn(blocks) !== waitingIn(known)) syncNow();
  const changed = JSON.stringify(blocks) !== JSON.stringify(known);
  // Signing out while the answer was on its way has cleared the copies, and they stay cleared.
  if (changed && writableFarms().includes(farm)) await saveFarmCopy({ id: farm, blocks });
}

const photoLane = new Lane((progressed) => drain((item) => item.kind === "photo", progressed));

export const recordLane = new Lane(async (progressed) => {
  if (!loaded.peek() || !writableFarms().length) return;
  await verifyWhatIsCorrected();
  let stuck: unknown;
  try {
    await drain((item) => item.kind !== "photo", progressed);
  } catch (error) {
    // With the server answering, one stuck record must not keep the list of blocks out of date.
    if (error instanceof ApiError && error.status === 0) throw error;
    stuck = error;
  } finally {
    void photoLane.run();
  }
  for (const farm of writableFarms()) {
    await verify(farm);
    // Tidying must not keep the list of blocks out of date.
    await forgetLongSent(farm, serverNow()).catch(reportError);
  }
  const inView = farmId.peek();
  if (inView && writableFarms().includes(inView)) await pull(inView);
  if (stuck) throw stuck;
  lastSynced.value = Date.now();
});

export function syncRound(): Promise<void> {
  return recordLane.run();
}

export function syncNow(): void {
  void syncRound();
}

export function startSync(): void {
  const access = computed(() => {
    const current = session.value;
    return [loaded.value, farmId.value, current?.token, current?.csrf, current?.expired].join();
  });
  effect(() => {
    access.value;
    untracked(syncNow);
  });

  // New work sets off a round, whether it came from this tab, another one, or a check.
  let waiting = new Set<string>();
  effect(() => {
    const now = items.value.filter((item) => item.state === "queued").map((item) => item.id);
    if (now.some((id) => !waiting.has(id))) untracked(syncNow);
    waiting = new Set(now);
  });

  addEventListener("online", syncNow);
  document.addEventListener("visibilitychange", () => {
    if (!document.hidden) syncNow();
  });
}
