import { select } from "d3-selection";
import { type ZoomTransform, zoom, zoomIdentity, zoomTransform } from "d3-zoom";
import type { RefObject } from "preact";
import { useLayoutEffect, useMemo, useState } from "preact/hooks";

const MOST_ZOOM = 400;

export interface Zoom {
  width: number;
  height: number;
  transform: ZoomTransform;
  by: (factor: number) => void;
  reset: () => void;
  /** Brings a point of the unzoomed frame to the middle. */
  show: (x: number, y: number) => void;
}

/** The wheel and one finger scroll the page, as everywhere else, until the map is zoomed in. */
function isForTheMap(this: Element, event: Event): boolean {
  if (event instanceof WheelEvent) return event.ctrlKey || event.metaKey;
  if (event instanceof MouseEvent) return event.button === 0;
  return (event as TouchEvent).touches.length > 1 || zoomTransform(this).k > 1;
}

/** The size of a frame, and how it has been zoomed and dragged. */
export function useZoom(frame: RefObject<SVGSVGElement | null>): Zoom {
  const [[width, height], setSize] = useState<[number, number]>([320, 320]);
  const [transform, setTransform] = useState(zoomIdentity);
  const behaviour = useMemo(
    () =>
      zoom<SVGSVGElement, unknown>()
        .scaleExtent([1, MOST_ZOOM])
        .filter(isForTheMap)
        .clickDistance(6)
        .duration(0)
        .on("zoom", (event) => setTransform(event.transform)),
    [],
  );
  useLayoutEffect(() => {
    const svg = frame.current;
    if (!svg) return;
    function measure(element: Element): void {
      const size: [number, number] = [element.clientWidth, element.clientHeight];
      behaviour.extent([[0, 0], size]).translateExtent([[0, 0], size]);
      setSize(size);
    }
    const observer = new ResizeObserver(() => measure(svg));
    observer.observe(svg);
    measure(svg);
    select(svg).call(behaviour);
    return () => observer.disconnect();
  }, []);
  const target = () => select(frame.current as SVGSVGElement);
  return {
    width,
    height,
    transform,
    by: (factor) => behaviour.scaleBy(target(), factor),
    reset: () => behaviour.transform(target(), zoomIdentity),
    show: (x, y) => behaviour.translateTo(target(), x, y),
  };
}
