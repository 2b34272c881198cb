/** The server's verdicts, kept with the versions that they were given for. */

import { items, updateItems } from "../store/state";
import type { Block, RevisionItem } from "../store/types";
import { fetchVerdict, fetchVisit } from "./protocol";

type Heard = Pick<RevisionItem, "judged" | "joined">;

function keep(heardFor: (item: RevisionItem) => Heard | undefined): Promise<void> {
  const changed = items.peek().filter((item) => {
    const heard = item.kind === "revision" && heardFor(item);
    return (
      heard &&
      JSON.stringify([heard.judged, heard.joined]) !== JSON.stringify([item.judged, item.joined])
    );
  });
  return updateItems(
    changed.map(({ id }) => id),
    (item) => (item.kind === "revision" ? { ...item, ...heardFor(item) } : item),
  );
}

/** Each block comes with the verdict on its latest visit, which is usually the one just sent. */
export function keepVerdicts(blocks: Block[]): Promise<void> {
  const byRevision = new Map(blocks.map((block) => [block.present?.revision_id, block]));
  const byVisit = new Map(blocks.map((block) => [block.last_visit?.id, block]));
  return keep(({ id, receipt }) => {
    const wholeId = receipt?.joinedInto;
    const { present, last_visit } = (wholeId ? byVisit.get(wholeId) : byRevision.get(id)) ?? {};
    return present ? { judged: present, joined: (wholeId && last_visit) || undefined } : undefined;
  });
}

/** For a record that is looked at. Without a signal, the verdict that it has stays. */
export async function askForVerdict({
  id,
  farmId,
  evaluationId,
  receipt,
}: RevisionItem): Promise<void> {
  if (receipt?.currentRevisionId !== id || receipt.removed) return;
  const wholeId = receipt.joinedInto;
  try {
    const judged = await fetchVerdict(farmId, wholeId ?? evaluationId);
    const joined = wholeId ? await fetchVisit(farmId, wholeId) : undefined;
    await keep((item) => (item.id === id ? { judged, joined } : undefined));
  } catch {
    // It is asked for again when the record is next opened.
  }
}
