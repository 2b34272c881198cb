import type { Block, Visit } from "../../field/store/types";

/** The last visit's operating hours and the meter's since, if the meter counts from that visit. */
export function meteredHours(block: Block, previous: Visit | null): number | undefined {
  const since = block.meter?.hours_since_visit;
  if (!since || previous?.hours == null || previous.id !== block.last_visit?.id) return undefined;
  return Math.round(previous.hours + since);
}
