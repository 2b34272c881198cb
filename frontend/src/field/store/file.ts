/** A farm's field work as a file, for a phone that cannot reach the server. */

import { isId, newId } from "../../api/ids";
import { evaluate } from "../../science";
import { allDrafts } from "./editor";
import { addNew, bareBlock, commit, items, readPhoto } from "./state";
import { type Draft, type Item, TREATMENTS } from "./types";

const FORMAT = "dripwatch-field";
const VERSION = 1;

export interface FieldFile {
  format: typeof FORMAT;
  version: number;
  farmId: string;
  items: Item[];
  drafts: Draft[];
  /** JPEG in base 64, by id. */
  photos: Record<string, string>;
}

export class FileError extends Error {
  readonly reason: "foreign" | "newer" | "damaged";

  constructor(reason: FileError["reason"]) {
    super(reason);
    this.reason = reason;
  }
}

function toBase64(bytes: ArrayBuffer): string {
  return btoa(Array.from(new Uint8Array(bytes), (byte) => String.fromCharCode(byte)).join(""));
}

function fromBase64(text: string): ArrayBuffer {
  return Uint8Array.from(atob(text), (character) => character.charCodeAt(0)).buffer;
}

/** Sent records go in too, in case it is the server that was lost. The token never does. */
export async function fieldFile(farmId: string, onlyEvaluation?: string): Promise<FieldFile> {
  const isWanted = (work: Item | Draft) =>
    work.farmId === farmId &&
    (!onlyEvaluation || ("evaluationId" in work && work.evaluationId === onlyEvaluation));
  const own = items.peek().filter(isWanted);
  const drafts = allDrafts().filter(isWanted);
  const unsent = own.filter((item) => item.kind === "photo" && item.state !== "sent");
  const photos: Record<string, string> = {};
  for (const id of [...unsent.map((item) => item.id), ...drafts.flatMap((d) => d.photoIds)]) {
    // With the database failing, the readings in memory must still get out.
    const bytes = await readPhoto(id).catch(() => undefined);
    if (bytes) photos[id] = toBase64(bytes);
  }
  const kept = own.filter((item) => item.kind !== "photo" || item.id in photos);
  return { format: FORMAT, version: VERSION, farmId, items: kept, drafts, photos };
}

const isText = (value: unknown) => typeof value === "string";
const isMoment = (value: unknown) => isText(value) && !Number.isNaN(Date.parse(value));
const isFlat = (value: object) =>
  Object.values(value).every((member) => member === null || typeof member !== "object");

/** Throws on readings that no result can be shown for. */
function isSoundVisit({ readings, ...rest }: NonNullable<Draft["previous"]>): boolean {
  evaluate(readings, { water_temperature_c: rest.water_temperature_c });
  return isMoment(rest.dated_at) && isFlat(rest);
}

function isSoundEvaluation(work: Pick<Draft, "evaluationId" | "block" | "content">): boolean {
  const { evaluationId, block, content } = work;
  const dated = content.measured_at == null || isMoment(content.measured_at);
  const named = isId(block.id) && isText(block.name);
  return isId(evaluationId) && isId(content.block_id) && isFlat(content) && named && dated;
}

function isSoundOrigin({ author = "", clock }: Item | Draft): boolean {
  return (
    isText(author) &&
    (!clock || isMoment(new Date(clock.behind_ms + clock.checkedAt).toISOString()))
  );
}

function isSoundItem(item: Item, photos: FieldFile["photos"]): boolean {
  if (!isId(item.id) || !isSoundOrigin(item)) return false;
  switch (item.kind) {
    case "block":
      return isText(item.details.name) && isFlat(item.details);
    case "photo":
      return isId(item.evaluationId) && isText(photos[item.id]);
    case "treatment": {
      const { block, content } = item;
      const known = TREATMENTS.includes(content.kind) && isMoment(content.performed_at);
      return known && isId(block.id) && isText(block.name) && isFlat(content);
    }
    case "meter": {
      const { block, content } = item;
      return isId(block.id) && isText(block.name) && isMoment(content.at) && isFlat(content);
    }
    case "revision": {
      const { readings, ...content } = item.content;
      const compared = !item.previous || isSoundVisit(item.previous);
      return isSoundEvaluation({ ...item, content }) && readings.every(isFlat) && compared;
    }
    default:
      return false;
  }
}

function isSoundDraft(draft: Draft): boolean {
  return (
    isId(draft.id) &&
    isSoundOrigin(draft) &&
    isSoundEvaluation(draft) &&
    draft.photoIds.every(isId) &&
    draft.points.every((point) => isFlat(point.reading)) &&
    draft.cursor in draft.points &&
    ["setup", "measure", "review"].includes(draft.step) &&
    ["volume", "fill", "mass", "flow"].includes(draft.setup.method) &&
    (!draft.previous || isSoundVisit(draft.previous))
  );
}

/**
 * The file's contents. Only their shape is checked, so that a damaged file cannot break the
 * lists; the server judges the values.
 */
export function parseFieldFile(text: string): FieldFile {
  let file: FieldFile;
  try {
    file = JSON.parse(text);
  } catch {
    throw new FileError(text.includes(`"${FORMAT}"`) ? "damaged" : "foreign");
  }
  if (file?.format !== FORMAT) throw new FileError("foreign");
  if (file.version > VERSION) throw new FileError("newer");
  try {
    for (const photo of Object.values(file.photos)) atob(photo);
    const sound = file.items.every((item) => isSoundItem(item, file.photos));
    if (sound && isId(file.farmId) && file.drafts.every(isSoundDraft)) {
      // A phone of 0.1.0 copies into its records whatever a later server says about a block.
      for (const work of [...file.items, ...file.drafts]) {
        if ("block" in work) work.block = bareBlock(work.block);
      }
      return file;
    }
  } catch {
    // A part is missing, or is not what its name says.
  }
  throw new FileError("damaged");
}

/**
 * Queues the file for a farm, all or nothing. What this device already has is left as it is,
 * unless it is held for a farm that is not among `reachable`, as after a server was set up anew.
 */
export async function importFieldFile(
  file: FieldFile,
  farmId: string,
  reachable: readonly string[],
): Promise<{ records: number; drafts: number }> {
  const mended = new Set(file.items.map((item) => item.parentId));
  const wanted = file.items
    .filter((item) => item.state !== "refused" || !mended.has(item.id))
    .map((item) =>
      item.kind === "revision"
        ? { ...item, judged: undefined, joined: undefined, receipt: undefined }
        : item,
    )
    .map((item): Item => ({ ...item, farmId, state: "queued", refusal: null, fromFile: true }));
  const isStranded = (work: Item | Draft) => ![farmId, ...reachable].includes(work.farmId);
  const changes = await commit(async (transaction) => {
    const queue = transaction.objectStore("queue");
    for (const { id } of wanted) {
      const here = await queue.index("id").get(id);
      if (here?.order !== undefined && isStranded(here)) await queue.delete(here.order);
    }
    const added = await addNew(transaction, wanted);
    const drafts: Draft[] = [];
    for (const draft of file.drafts) {
      // The mark outlives the draft, so one that was finished here does not come back.
      const mark = `imported ${draft.stamp}`;
      const here = await transaction.objectStore("drafts").get(draft.id);
      const same = here?.stamp === draft.stamp;
      if (same ? !isStranded(here) : await transaction.objectStore("marks").get(mark)) continue;
      const copy = { ...draft, farmId, id: here && !same ? newId() : draft.id };
      await transaction.objectStore("drafts").put(copy);
      await transaction.objectStore("marks").put(copy.id, mark);
      drafts.push(copy);
    }
    for (const [id, photo] of Object.entries(file.photos)) {
      await transaction.objectStore("photos").put(fromBase64(photo), id);
    }
    return { items: added, drafts };
  });
  const recordIds = (changes.items ?? []).flatMap((item) => {
    if (item.kind === "revision") return item.evaluationId;
    return item.kind === "treatment" || item.kind === "meter" ? item.id : [];
  });
  return { records: new Set(recordIds).size, drafts: changes.drafts?.length ?? 0 };
}
