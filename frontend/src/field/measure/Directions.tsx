/** How to find the emitter. What it gave last time is left out, so that it biases nobody. */

import type { JSX } from "preact";
import { defineText } from "../../i18n";
import { fractionAlong, numberAlong } from "../../science";
import { lastTime } from "../entry/doubts";
import { placeName, positionPhrase } from "../entry/PointGrid";
import { flowOf, isPlaced, plantMates, pointAt } from "../entry/points";
import type { Block, Draft } from "../store/types";

const t = defineText("field/entry");

/** Each of a lateral's length and its count of emitters follows from the other. */
function lateralOf(block: Block): { count?: number; length_m?: number } {
  const { emitters_per_lateral: count, lateral_length_m: length_m, emitter_spacing_m } = block;
  const spacing_m = emitter_spacing_m ?? Number.NaN;
  return {
    count: count ?? (Math.round((length_m ?? 0) / spacing_m) || undefined),
    length_m: length_m ?? ((count ?? 0) * spacing_m || undefined),
  };
}

function aboutNumber(position: string, count?: number | null): string | false {
  const number = count && !/^\d+$/.test(position) && numberAlong(position, count);
  return Boolean(number) && t("aboutNumber", { number, count });
}

function Line({ name, hints }: { name: string; hints: (string | false)[] }): JSX.Element {
  return (
    <p>
      <strong>{name}</strong> <span>{hints.filter(Boolean).join(" · ")}</span>
    </p>
  );
}

export function Directions({ draft }: { draft: Draft }): JSX.Element {
  const { reading } = pointAt(draft);
  const { lateral, emitter, repeat, tag } = reading;
  const { count, length_m = 0 } = lateralOf(draft.block);
  const distance_m = Math.round(length_m * (fractionAlong(emitter ?? "", count) ?? 0));
  const mates = plantMates(draft);
  const before = lastTime(draft, draft.cursor);
  const marks = [
    mates.length > 1 &&
      t("ofPlant", { number: mates.indexOf(draft.cursor) + 1, count: mates.length }),
    repeat != null && t("repeatNumber", { number: repeat }),
    tag && t("tagged", { tag }),
    before && flowOf(before) === 0 && t("pluggedLastTime"),
  ].filter(Boolean);
  return (
    <div class="directions" aria-live="polite" aria-atomic="true">
      {lateral && (
        <Line
          name={positionPhrase(lateral, "lateral")}
          hints={[aboutNumber(lateral, draft.block.lateral_count)]}
        />
      )}
      {emitter && (
        <Line
          name={positionPhrase(emitter, "emitter")}
          hints={[aboutNumber(emitter, count), distance_m > 0 && t("fromInlet", { distance_m })]}
        />
      )}
      {!isPlaced(reading) && (
        <Line name={placeName(reading, draft.cursor)} hints={[t("anyEmitter")]} />
      )}
      {marks.length > 0 && <p class="marks">{marks.join(" · ")}</p>}
    </div>
  );
}
