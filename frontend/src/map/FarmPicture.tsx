/** Every block of a farm in one picture: on the plan where it has a place, and else as a tile. */

import "./map.css";

import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { defineText } from "../i18n";
import { classes } from "../ui";
import { type ColourBy, type Drawn, legendOf, linkTo, lookOf, type MapBlock } from "./colouring";
import type { Layout } from "./geometry";
import { type Here, Plan } from "./Plan";

const t = defineText("map");

/** Of more than this, a small map shows only the signs, so that it still shows most of the farm. */
const MOST_NAMED_TILES = 48;

const { compare } = new Intl.Collator(undefined, { numeric: true });

/** Tiles keep the order of their names, so that a block is always found in the same place. */
function Tiles({ blocks, small }: { blocks: readonly Drawn[]; small: boolean }): JSX.Element {
  const stations = [...new Set(blocks.flatMap(({ station }) => station ?? []))];
  // In a small map only the first few stations are in view, so there the worst stay first.
  if (!small) stations.sort(compare);
  const byName = [...blocks].sort((a, b) => compare(a.name, b.name));
  return (
    <div class={classes("map-tiles", small && "unnamed")}>
      {[...stations, null].map((station) => {
        const own = byName.filter((block) => block.station === station);
        return (
          own.length > 0 && (
            <div key={station}>
              {stations.length > 0 && <h3>{station ?? t("noStation")}</h3>}
              <ul>
                {own.map((block) => (
                  <li key={block.id}>
                    <a
                      {...linkTo(block)}
                      class={`map-block fill-${block.fill}`}
                      title={`${block.name}: ${block.words}`}
                    >
                      <span>{block.name}</span> <strong>{block.sign}</strong>
                    </a>
                  </li>
                ))}
              </ul>
            </div>
          )
        );
      })}
    </div>
  );
}

interface PictureProps {
  layout: Layout | undefined;
  blocks: readonly MapBlock[];
  by: ColourBy;
  hrefOf: (blockId: string) => string;
  here?: Here | null | undefined;
  large?: boolean | undefined;
}

export function FarmPicture({
  layout,
  blocks,
  by,
  hrefOf,
  here,
  large,
}: PictureProps): JSX.Element {
  const drawn = blocks.map((block) => ({ ...block, ...lookOf(block, by), href: hrefOf(block.id) }));
  const ids = new Set(blocks.map(({ id }) => id));
  const which = [...ids].sort().join();
  const places = useMemo(
    () => layout?.blocks.filter(({ id }) => ids.has(id)) ?? [],
    [layout, which],
  );
  const placed = new Set(places.map(({ id }) => id));
  const rest = drawn.filter(({ id }) => !placed.has(id));
  return (
    <div class={classes("map stack tight", large && "large")}>
      {places.length > 0 && <Plan key={which} places={places} blocks={drawn} here={here} />}
      {places.length > 0 && rest.length > 0 && <p class="muted small">{t("unplaced")}</p>}
      {rest.length > 0 && <Tiles blocks={rest} small={!large && rest.length > MOST_NAMED_TILES} />}
      <ul class="legend">
        {legendOf(drawn, by).map(([fill, words]) => (
          <li key={fill}>
            <span class={`swatch fill-${fill}`} />
            {words}
          </li>
        ))}
      </ul>
    </div>
  );
}
