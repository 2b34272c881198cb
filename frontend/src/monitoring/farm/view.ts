/** What the farm's page loads, and gives to each of its tabs. */

import { api, call } from "../../api";

export async function loadFarm() {
  const [overview, layout, conflicts] = await Promise.all([
    call(api.GET("/api/v1/overview")),
    call(api.GET("/api/v1/map")),
    call(api.GET("/api/v1/evaluations", { params: { query: { conflict: true } } })),
  ]);
  return { overview, layout, conflicts: conflicts.items };
}

export type FarmView = Awaited<ReturnType<typeof loadFarm>> & {
  query: URLSearchParams;
  reload: () => void;
};
