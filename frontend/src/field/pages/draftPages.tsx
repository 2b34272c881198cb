/** The three ways into a draft: a block to measure, a draft to resume, a record to correct. */

import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { useLoad } from "../../api";
import { unreachable } from "../../api/errors";
import { type PageProps, session } from "../../shell";
import { ErrorNotice, Loading } from "../../ui";
import { DraftView } from "../entry/DraftView";
import { correctionDraft, newDraft } from "../entry/drafts";
import { isCorrection, isMeasured } from "../entry/points";
import { DeadEnd } from "../parts/DeadEnd";
import { allDrafts, type Editor, openDraft, startDraft, wasLeft } from "../store/editor";
import { blocks, findEvaluation, isUnsent, lastVisits } from "../store/records";
import type { Block, Draft, RevisionItem } from "../store/types";
import { syncRound } from "../sync/engine";
import { fetchVisit } from "../sync/protocol";

const BRIEF_WAIT_MS = 3000;

/** Today's draft of the block, or else one that was left with readings in it. */
function editorFor(block: Block, farmId: string): Editor {
  const own = allDrafts().filter((draft) => draft.block.id === block.id && !isCorrection(draft));
  const begun =
    own.find((draft) => !wasLeft(draft)) ?? own.find(({ points }) => points.some(isMeasured));
  const previous = lastVisits.peek().get(block.id) ?? null;
  const fresh = () => newDraft({ farmId, block, previous }, session.peek()?.userName, new Date());
  return openDraft(begun?.id) ?? startDraft(fresh());
}

function Opened({ open }: { open: () => Editor | undefined }): JSX.Element {
  const [editor] = useState(open);
  return editor ? <DraftView editor={editor} /> : <DeadEnd />;
}

export function NewPage({ params }: PageProps): JSX.Element {
  const block = blocks.value.find(({ id }) => id === params.id);
  const farmId = session.value?.farm.id;
  // A link from the dashboard may name a block that was made since the last sync.
  const looked = useLoad(async () => block ?? (await syncRound()));
  useEffect(() => void (block?.updating && syncRound()), []);
  if (block && farmId) return <Opened open={() => editorFor(block, farmId)} />;
  return looked.loading ? <Loading /> : <DeadEnd />;
}

export function ResumePage({ params }: PageProps): JSX.Element {
  return <Opened open={() => openDraft(params.id)} />;
}

async function fromServer(
  evaluationId: string,
  farmId: string,
  own?: RevisionItem,
): Promise<Draft> {
  // With a copy to fall back on, a weak signal is not waited for.
  const visit = await fetchVisit(farmId, evaluationId, own && BRIEF_WAIT_MS);
  const known = () => blocks.peek().find(({ id }) => id === visit.block_id);
  if (!known()) await syncRound();
  const block = known();
  if (!block) throw unreachable();
  const lineage = { replaces: visit.revision_id, parentId: own?.id ?? null };
  const previous = own?.previous ?? null;
  return correctionDraft({
    farmId,
    evaluationId,
    block,
    previous,
    content: visit,
    shared: own?.shared,
    ...lineage,
  });
}

function fromPhone(own: RevisionItem): Draft {
  // The server never stored a refused version, so the mended one takes its place in line.
  const replaces = own.state === "refused" ? own.replaces : own.id;
  return correctionDraft({ ...own, previous: own.previous ?? null, replaces, parentId: own.id });
}

/** Starts from the server's present version where it can be had, and else from this phone's. */
async function correctionOf(evaluationId: string, farmId: string): Promise<Draft> {
  const record = findEvaluation(evaluationId);
  if (!record) return fromServer(evaluationId, farmId);
  if (isUnsent(record)) return fromPhone(record.shown);
  return fromServer(evaluationId, farmId, record.shown).catch(() => fromPhone(record.shown));
}

export function CorrectPage({ params }: PageProps): JSX.Element {
  const evaluationId = params.id ?? "";
  const farmId = findEvaluation(evaluationId)?.farmId ?? session.value?.farm.id;
  const state = useLoad(async () => {
    if (!farmId) return null;
    const begun = allDrafts().find(
      (draft) => draft.evaluationId === evaluationId && isCorrection(draft),
    );
    return openDraft(begun?.id) ?? startDraft(await correctionOf(evaluationId, farmId));
  });
  if (state.error)
    return (
      <DeadEnd>
        <ErrorNotice error={state.error} onRetry={state.reload} />
      </DeadEnd>
    );
  if (state.data === undefined) return <Loading />;
  return state.data ? <DraftView editor={state.data} /> : <DeadEnd />;
}
