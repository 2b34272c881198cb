/** What a block's page loads, and gives to each of its tabs. */

import { allPages, api, call } from "../../api";
import { isSetAside } from "../VerdictActions";

export async function loadBlock(block_id: string) {
  const params = { path: { block_id } };
  const evaluations = (filter: { removed?: boolean; conflict?: boolean }) =>
    allPages((window) =>
      call(
        api.GET("/api/v1/evaluations", { params: { query: { ...window, ...filter, block_id } } }),
      ),
    );
  const [block, whole, removed, conflicts, alerts, meter] = await Promise.all([
    call(api.GET("/api/v1/blocks/{block_id}", { params })),
    call(api.GET("/api/v1/blocks/{block_id}/trend", { params })),
    evaluations({ removed: true }),
    evaluations({ conflict: true }),
    call(api.GET("/api/v1/alerts", { params: { query: { block_id, limit: 1 } } })),
    call(api.GET("/api/v1/blocks/{block_id}/meter", { params })),
  ]);
  const query = { station_id: block.station_id };
  const station = block.station_id
    ? (await call(api.GET("/api/v1/overview", { params: { query } }))).stations[0]
    : undefined;
  const setAside = whole.points.filter((visit) => isSetAside(visit.verdict));
  const trend = { ...whole, points: whole.points.filter((visit) => !setAside.includes(visit)) };
  return { block, station, trend, setAside, removed, conflicts, meter, alertCount: alerts.total };
}

export type BlockView = Awaited<ReturnType<typeof loadBlock>> & {
  /** False beside a saved copy, when whatever needs the server would show only an error. */
  live: boolean;
  reload: () => void;
};
