/** The blocks that have a place, drawn to scale with north at the top. */

import type { JSX } from "preact";
import { useId, useMemo, useRef, useState } from "preact/hooks";
import { defineText, unitOf } from "../i18n";
import { Button, classes } from "../ui";
import { type Drawn, type Fill, linkTo } from "./colouring";
import { framing, type Placed, pathOf, roundLength, type Spot } from "./geometry";
import { useZoom } from "./useZoom";

const t = defineText("map");

const LETTER_PX = 6.6;
const DOT_PX = 11;
const SCALE_BAR_PX = 90;
/** Names beside more dots than this would cover each other until the map is zoomed in. */
const MOST_NAMED_DOTS = 20;
const TEXTURES: Partial<Record<Fill, string>> = {
  act: "hatch",
  worst: "hatch",
  watch: "dots",
  middle: "dots",
  high: "lines",
};

export interface Here extends Spot {
  accuracy_m: number;
}

interface PlanProps {
  places: readonly Placed[];
  blocks: readonly Drawn[];
  here?: Here | null | undefined;
}

/** They keep their size on the screen at any zoom. */
function Textures({ id, scale }: { id: string; scale: number }): JSX.Element {
  const tile = { width: 7, height: 7, patternUnits: "userSpaceOnUse" };
  return (
    <defs>
      <pattern id={`${id}-hatch`} {...tile} patternTransform={`scale(${1 / scale}) rotate(45)`}>
        <rect width={2} height={7} />
      </pattern>
      <pattern id={`${id}-dots`} {...tile} patternTransform={`scale(${1 / scale})`}>
        <circle cx={3.5} cy={3.5} r={1.2} />
      </pattern>
      <pattern id={`${id}-lines`} {...tile} patternTransform={`scale(${1 / scale})`}>
        <rect width={7} height={1.5} />
      </pattern>
    </defs>
  );
}

function ScaleBar({ scale, bottom }: { scale: number; bottom: number }): JSX.Element {
  const unit = unitOf("m");
  const length = roundLength(unit.toDisplay(SCALE_BAR_PX / scale));
  const px = unit.toMetric(length) * scale;
  return (
    <g class="map-scale" transform={`translate(8 ${bottom - 6})`}>
      <path d={`M0,-4V0H${px}V-4`} />
      <text x={px + 5}>{`${length} ${unit.symbol}`}</text>
    </g>
  );
}

/** As much as fits: the name or its last word over the sign, the sign alone, or nothing. */
function Label(props: {
  block: Drawn;
  x: number;
  y: number;
  room: number;
  beside: boolean;
}): JSX.Element {
  const { block, x, y, room, beside } = props;
  const fits = (text: string) => text.length * LETTER_PX <= 2.4 * room;
  const name = beside ? block.name : [block.name, block.name.split(" ").at(-1) ?? ""].find(fits);
  const named = !beside && name !== undefined && room >= (block.sign ? 14 : 6);
  return (
    <g transform={`translate(${x} ${y})`}>
      {(named || beside) && <text y={beside ? DOT_PX + 9 : block.sign ? -7 : 0}>{name}</text>}
      {room >= 5 && fits(block.sign) && (
        <text class="map-sign" y={named ? 8 : 0}>
          {block.sign}
        </text>
      )}
    </g>
  );
}

export function Plan({ places, blocks, here }: PlanProps): JSX.Element {
  const id = useId();
  const frame = useRef<SVGSVGElement | null>(null);
  const zoom = useZoom(frame);
  const { width, height, transform } = zoom;
  const [pointedAt, setPointedAt] = useState<string>();
  const shapes = useMemo(
    () => new Map(places.map((place) => [place.id, { ...place, path: pathOf(place) }])),
    [places],
  );
  // Refitted when the position first comes, and not with every step.
  const whole = useMemo(
    () => framing(places, here ?? null, width, height),
    [places, Boolean(here), width, height],
  );
  const scale = whole.scale * transform.k;
  const [left, top] = transform.apply([whole.x, whole.y]);
  const pixel = ({ x_m, y_m }: Spot) => ({ x: left + scale * x_m, y: top - scale * y_m });
  const inView = ({ x, y }: { x: number; y: number }) => x > 0 && x < width && y > 0 && y < height;

  // Dots go over outlines, and otherwise the keyboard meets the most urgent block first.
  const drawn = blocks
    .flatMap((block) => {
      const place = shapes.get(block.id);
      return place ? { block, place } : [];
    })
    .sort((a, b) => Number(!a.place.path) - Number(!b.place.path));
  const visible = drawn.filter(({ place }) => inView(pixel(place)));
  const fewDots = visible.filter(({ place }) => !place.path).length <= MOST_NAMED_DOTS;
  const pointed = blocks.find((block) => block.id === pointedAt);

  function focus(place: Placed): void {
    setPointedAt(place.id);
    if (!inView(pixel(place)))
      zoom.show(whole.x + whole.scale * place.x_m, whole.y - whole.scale * place.y_m);
  }

  return (
    <div class={classes("map-frame", transform.k > 1 && "zoomed")}>
      {/* biome-ignore lint/a11y/useSemanticElements: this groups the links of a drawing */}
      <svg ref={frame} role="group" aria-label={t("plan")}>
        <Textures id={id} scale={scale} />
        <g transform={`translate(${left} ${top}) scale(${scale})`}>
          {drawn.map(({ block, place }) => {
            const d = place.path || dot(place, DOT_PX / scale);
            const texture = TEXTURES[block.fill];
            return (
              // biome-ignore lint/a11y/noStaticElementInteractions: its address is spread on it
              <a
                key={block.id}
                {...linkTo(block)}
                class={`map-block fill-${block.fill}`}
                onFocus={() => focus(place)}
                onBlur={() => setPointedAt(undefined)}
                onPointerEnter={() => setPointedAt(block.id)}
                onPointerLeave={() => setPointedAt(undefined)}
              >
                <path class="map-ground" d={d} />
                {texture && <path class="map-texture" d={d} fill={`url(#${id}-${texture})`} />}
              </a>
            );
          })}
        </g>
        {/* biome-ignore lint/a11y/noAriaHiddenOnFocusable: each link already says its name and state */}
        <g class="map-labels" aria-hidden="true">
          {visible.map(({ block, place }) => (
            <Label
              key={block.id}
              block={block}
              {...pixel(place)}
              room={place.path ? place.room_m * scale : DOT_PX}
              beside={!place.path && fewDots}
            />
          ))}
          <ScaleBar scale={scale} bottom={height} />
        </g>
        {here && (
          <g class="map-here" transform={`translate(${pixel(here).x} ${pixel(here).y})`}>
            <title>{t("here")}</title>
            <circle r={here.accuracy_m * scale} />
            <circle r={7} />
          </g>
        )}
      </svg>
      {pointed && (
        <p class="map-readout" aria-hidden="true">
          <strong>{pointed.name}</strong> {pointed.words}
        </p>
      )}
      <div class="map-zoom">
        <Button size="small" icon="plus" aria-label={t("zoomIn")} onClick={() => zoom.by(2)} />
        {transform.k > 1 && (
          <>
            <Button
              size="small"
              icon="minus"
              aria-label={t("zoomOut")}
              onClick={() => zoom.by(0.5)}
            />
            <Button size="small" icon="undo" aria-label={t("wholeFarm")} onClick={zoom.reset} />
          </>
        )}
      </div>
    </div>
  );
}

function dot({ x_m, y_m }: Spot, r: number): string {
  return `M${x_m - r},${-y_m}a${r},${r} 0 1 0 ${2 * r},0a${r},${r} 0 1 0 ${-2 * r},0Z`;
}
