/** The server's verdicts, kept with the versions that they were given for. */

import { items, updateItems } from "../store/state";
import type { Block, Judged, RevisionItem } from "../store/types";
import { fetchVerdict } from "./protocol";

function keep(byRevision: Map<string, Judged>): Promise<void> {
  const changed = items.peek().filter((item) => {
    const judged = byRevision.get(item.id);
    return (
      judged && item.kind === "revision" && JSON.stringify(judged) !== JSON.stringify(item.judged)
    );
  });
  return updateItems(
    changed.map(({ id }) => id),
    (item) => ({ ...item, judged: byRevision.get(item.id) }),
  );
}

/** Each block comes with the verdict on its latest visit, which is usually the one just sent. */
export function keepVerdicts(blocks: Block[]): Promise<void> {
  return keep(
    new Map(blocks.flatMap(({ present }) => (present ? [[present.revision_id, present]] : []))),
  );
}

/** For a record that is looked at. Without a signal, the verdict that it has stays. */
export async function askForVerdict({
  id,
  farmId,
  evaluationId,
  receipt,
}: RevisionItem): Promise<void> {
  if (receipt?.currentRevisionId !== id || receipt.removed) return;
  await fetchVerdict(farmId, evaluationId)
    .then((judged) => keep(new Map([[id, judged]])))
    .catch(() => undefined);
}
