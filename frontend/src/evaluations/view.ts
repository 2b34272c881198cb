/** What an evaluation's page loads, and gives to each of its tabs. */

import { allPages, api, call } from "../api";
import { loadAnalysis, type Trial } from "./Efficiency";

export async function loadEvaluation(evaluation_id: string) {
  const path = { evaluation_id };
  const [evaluation, details, revisions] = await Promise.all([
    call(api.GET("/api/v1/evaluations/{evaluation_id}", { params: { path } })),
    loadAnalysis(evaluation_id),
    allPages((query) =>
      call(api.GET("/api/v1/evaluations/{evaluation_id}/revisions", { params: { path, query } })),
    ),
  ]);
  const { block_id, removed } = evaluation;
  const [block, verdict] = await Promise.all([
    call(api.GET("/api/v1/blocks/{block_id}", { params: { path: { block_id } } })),
    removed
      ? null
      : call(api.GET("/api/v1/evaluations/{evaluation_id}/verdict", { params: { path } })),
  ]);
  return { evaluation, details, revisions, block, verdict };
}

export type EvaluationView = Awaited<ReturnType<typeof loadEvaluation>> & {
  /** False beside a saved copy, when whatever needs the server would show only an error. */
  live: boolean;
  reload: () => void;
  /** What is tried out, and the evaluation laid over this one. The PDF report follows both. */
  trial: Trial;
  onTrial: (trial: Trial) => void;
  other: string | undefined;
  onOther: (id: string | undefined) => void;
};
