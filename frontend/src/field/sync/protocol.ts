/** The requests that sync makes. Each resolves only on a valid answer about the very thing sent. */

import type { Schemas } from "../../api";
import { bodyOf, type Changes, fetchByChanges } from "../../api/changes";
import { authorised } from "../../api/client";
import { ApiError, unreachable } from "../../api/errors";
import { authHeaders, session } from "../../shell";
import { noteServerTime, timeOnThatClock } from "../store/clock";
import { readPhoto } from "../store/state";
import type {
  Block,
  BlockDetails,
  Content,
  Item,
  Judged,
  MeterItem,
  PhotoItem,
  Receipt,
  RevisionItem,
  TreatmentItem,
} from "../store/types";

const ANSWER_WITHIN_MS = 20_000;
/** About 30 kbit/s, so that a photo on a weak signal is given its time. */
const SLOWEST_BYTES_PER_MS = 4;
/** The list of a large farm's blocks is the one long download. */
const PULL_WITHIN_MS = 90_000;

/** A restored server lacks the latest records, so only so many meter readings are asked about. */
const CHECKED_READINGS = 500;

/** The farms that the present session may write to. */
export function writableFarms(): string[] {
  const current = session.peek();
  if (!current || current.expired) return [];
  return current.farms.filter((farm) => farm.role !== "viewer").map((farm) => farm.id);
}

async function exchange<Answer>(
  farmId: string,
  method: "GET" | "POST" | "PUT",
  path: string,
  payload?: object,
  patience_ms = ANSWER_WITHIN_MS,
  conditions: Record<string, string> = {},
): Promise<Partial<Answer>> {
  // Asked before every request, since the phone may be enrolled elsewhere halfway through a queue.
  if (!writableFarms().includes(farmId)) throw new ApiError(403, { code: "other_farm" });
  const photo = payload instanceof ArrayBuffer ? payload : null;
  const text = photo || !payload ? null : JSON.stringify(payload);
  const size = photo?.byteLength ?? text?.length ?? 0;
  const headers = {
    ...authHeaders(farmId),
    ...conditions,
    ...(payload && { "Content-Type": photo ? "image/jpeg" : "application/json" }),
  };
  const abort = new AbortController();
  const timer = setTimeout(() => abort.abort(), patience_ms + size / SLOWEST_BYTES_PER_MS);
  try {
    const request = new Request(`/api/v1${path}`, { method, headers, body: photo ?? text });
    const response = await authorised(request, {
      signal: abort.signal,
      cache: "no-store",
      // The API never redirects. A login page does, and must not be handed the readings.
      redirect: "error",
    });
    const answer = await bodyOf<Answer>(response);
    if (answer) noteServerTime(response.headers.get("Date"));
    return answer ?? {};
  } finally {
    clearTimeout(timer);
  }
}

/** A 200 from something that is not our server counts as no answer at all. */
function expectAnswer(valid: unknown): asserts valid {
  if (!valid) throw unreachable();
}

function detailsOf(block: BlockDetails): BlockDetails {
  const { name, crop, lateral_count, emitters_per_lateral, required_l, run_time_h } = block;
  const { emitter_spacing_m, lateral_spacing_m, compensating } = block;
  const layout = { lateral_count, emitters_per_lateral, emitter_spacing_m, lateral_spacing_m };
  const details = { name, crop, ...layout, required_l, run_time_h, compensating };
  return details satisfies Record<keyof BlockDetails, unknown>;
}

/** What the server takes as an evaluation, less the fields that belong to one upload of it. */
type UploadedField = Exclude<
  keyof Schemas["EvaluationIn"],
  "revision_id" | "replaces" | "device_time" | "author"
>;

/** The evaluation's own fields, without the server's remarks about it. */
export function contentOf(visit: Content): Content {
  const { block_id, measured_at, hours, plan, inlet_pressure_kpa, water_temperature_c } = visit;
  const { plugged_count, inspected_count, notes, measured_by, readings } = visit;
  const { latitude, longitude, accuracy_m } = visit;
  const { filter_inlet_kpa, filter_outlet_kpa, flush_water } = visit;
  return {
    ...{ block_id, measured_at, hours, plan, inlet_pressure_kpa, water_temperature_c },
    ...{ plugged_count, inspected_count, notes, measured_by, readings },
    ...{ latitude, longitude, accuracy_m },
    ...{ filter_inlet_kpa, filter_outlet_kpa, flush_water },
    // A field left out here would be erased by a correction, so tsc asks for every one.
  } satisfies Record<UploadedField, unknown>;
}

async function putBlock(farmId: string, id: string, details: BlockDetails): Promise<void> {
  const answer = await exchange<Block>(farmId, "PUT", `/blocks/${id}`, detailsOf(details));
  expectAnswer(answer.id === id);
}

/** Sends a record, first making its block again if a restored server no longer has it. */
async function withBlock<T>(
  item: RevisionItem | TreatmentItem | MeterItem,
  put: () => Promise<T>,
): Promise<T> {
  try {
    return await put();
  } catch (error) {
    if (!(error instanceof ApiError) || error.code !== "block_not_found") throw error;
    await putBlock(item.farmId, item.block.id, item.block).catch((refusal) => {
      if (!(refusal instanceof ApiError) || refusal.status !== 422) throw refusal;
      // A detail of the block must not hold back the readings.
      return putBlock(item.farmId, item.block.id, { name: item.block.name });
    });
    return put();
  }
}

async function deviceTime(item: Item, moment?: string | null): Promise<string | undefined> {
  // A clock that was wrong may have been put right since, which only the server can tell.
  if (item.clock) await check(item.farmId, []);
  return item.fromFile && !item.clock ? undefined : timeOnThatClock(moment, item.clock);
}

async function putRevision(item: RevisionItem): Promise<Receipt> {
  const answer = await exchange<Schemas["UploadOut"]>(
    item.farmId,
    "PUT",
    `/evaluations/${item.evaluationId}`,
    {
      ...item.content,
      revision_id: item.id,
      replaces: item.replaces,
      author: item.author,
      device_time: await deviceTime(item, item.content.measured_at),
    },
  );
  expectAnswer(answer.id === item.evaluationId && answer.accepted_revision_id === item.id);
  return {
    currentRevisionId: answer.revision_id ?? item.id,
    conflict: Boolean(answer.conflict),
    removed: Boolean(answer.removed) && !answer.joined_into_id,
    clockSuspect: Boolean(answer.clock_suspect),
    joinedInto: answer.joined_into_id,
  };
}

async function putTreatment(item: TreatmentItem): Promise<undefined> {
  const device_time = await deviceTime(item, item.content.performed_at);
  const body: Schemas["MaintenanceIn"] = { ...item.content, device_time };
  const answer = await exchange<{ id: string }>(
    item.farmId,
    "PUT",
    `/maintenance/${item.id}`,
    body,
  );
  expectAnswer(answer.id === item.id);
}

async function putMeterReading({ farmId, content }: MeterItem): Promise<undefined> {
  const body: Schemas["MeterRecordsIn"] = { records: [content] };
  const answer = await exchange<Schemas["MeterRecordsOut"]>(farmId, "POST", "/meter-records", body);
  expectAnswer(answer.received === 1);
}

async function putPhoto(item: PhotoItem): Promise<undefined> {
  const bytes = await readPhoto(item.id);
  if (!bytes) throw new ApiError(410, { code: "photo_missing" });
  const path = `/evaluations/${item.evaluationId}/photos/${item.id}`;
  const answer = await exchange<{ id: string }>(item.farmId, "PUT", path, bytes);
  expectAnswer(answer.id === item.id);
}

/** Resolves once the server has acknowledged the item. */
export async function send(item: Item): Promise<Receipt | undefined> {
  switch (item.kind) {
    case "block":
      await putBlock(item.farmId, item.id, item.details);
      return undefined;
    case "revision":
      return withBlock(item, () => putRevision(item));
    case "treatment":
      return withBlock(item, () => putTreatment(item));
    case "meter":
      return withBlock(item, () => putMeterReading(item));
    case "photo":
      return putPhoto(item);
  }
}

export async function fetchBlocks(farmId: string, analyse: boolean): Promise<Block[]> {
  const path = `/sync/changes?analyse=${analyse}`;
  const answer = await fetchByChanges<Schemas["SyncOut"]>(farmId, "blocks", (conditions) =>
    exchange<Changes>(farmId, "GET", path, undefined, PULL_WITHIN_MS, conditions),
  );
  expectAnswer(answer.farm?.id === farmId && Array.isArray(answer.blocks));
  return answer.blocks;
}

export async function fetchVisit(
  farmId: string,
  id: string,
  patience_ms?: number,
): Promise<Schemas["VisitOut"]> {
  const path = `/evaluations/${id}`;
  const answer = await exchange<Schemas["VisitOut"]>(farmId, "GET", path, undefined, patience_ms);
  expectAnswer(answer.revision_id && Array.isArray(answer.readings));
  return answer as Schemas["VisitOut"];
}

export async function fetchVerdict(farmId: string, id: string): Promise<Judged> {
  const path = `/evaluations/${id}/verdict`;
  const answer = await exchange<Schemas["VisitVerdictOut"]>(farmId, "GET", path);
  expectAnswer(answer.urgency && answer.finding);
  const { relative_flow_pct, superseded, ...verdict } = answer as Schemas["VisitVerdictOut"];
  return { verdict, relative_flow_pct, superseded };
}

export interface Checked {
  missing: string[];
  evaluations: Schemas["SyncCheckOut"]["evaluations"];
}

/** Asks which of the sent items the server does not have, and how its evaluations stand. */
export async function check(farmId: string, sent: readonly Item[]): Promise<Checked> {
  const idsOf = (kind: Item["kind"]) =>
    sent.filter((item) => item.kind === kind).map(({ id }) => id);
  const evaluationIds = sent.flatMap((item) => (item.kind === "revision" ? item.evaluationId : []));
  const question: Schemas["SyncCheckIn"] = {
    block_ids: idsOf("block"),
    revision_ids: idsOf("revision"),
    photo_ids: idsOf("photo"),
    maintenance_ids: idsOf("treatment"),
    meter_readings: sent
      .filter((item) => item.kind === "meter")
      .slice(-CHECKED_READINGS)
      .map(({ id, content }) => ({ id, block_id: content.block_id, at: content.at })),
    evaluation_ids: [...new Set(evaluationIds)],
  };
  const answer = await exchange<Schemas["SyncCheckOut"]>(farmId, "POST", "/sync/check", question);
  expectAnswer(Array.isArray(answer.evaluations));
  const missing = [
    answer.missing_block_ids,
    answer.missing_revision_ids,
    answer.missing_photo_ids,
    answer.missing_maintenance_ids,
    answer.missing_meter_ids,
  ];
  return { missing: missing.flatMap((ids) => ids ?? []), evaluations: answer.evaluations };
}
