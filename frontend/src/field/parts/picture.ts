/** A result as a picture for a chat: its words, and the heat map below them. */

import { formatPercent, formatValue, positionName } from "../../i18n";
import { type HeatCell, heatGrid, heatLevel } from "../../ui/HeatMap";

const WIDTH = 900;
const MARGIN = 40;
const ROW = 84;
const LINE = 44;
const MOST_ROWS = 24;

/** The colours that the page gives an element of this class. */
function lookOf(className: string): { color: string; backgroundColor: string } {
  const probe = document.body.appendChild(
    Object.assign(document.createElement("i"), { className }),
  );
  const { color, backgroundColor } = getComputedStyle(probe);
  probe.remove();
  return { color, backgroundColor };
}

function wrapped(pen: CanvasRenderingContext2D, paragraph: string): string[] {
  const lines: string[] = [];
  for (const word of paragraph.split(" ")) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length && pen.measureText(longer).width <= WIDTH - 2 * MARGIN)
      lines.splice(-1, 1, longer);
    else lines.push(word);
  }
  return lines;
}

/** Drawn at once, since a browser opens its share sheet only just after a tap. */
export function pictureOf(
  title: string,
  tone: string,
  paragraphs: string[],
  cells: HeatCell[],
): File {
  const canvas = document.createElement("canvas");
  const pen = canvas.getContext("2d") as CanvasRenderingContext2D;
  const font = (size: number, weight = 400) => `${weight} ${size}px system-ui, sans-serif`;
  pen.font = font(32);
  const lines = paragraphs.flatMap((paragraph) => wrapped(pen, paragraph));
  const grid = heatGrid(cells);
  const rows = grid.rows.length > MOST_ROWS ? [] : grid.rows;
  const mapTop = ROW + MARGIN + (lines.length + 1) * LINE;
  [canvas.width, canvas.height] = [WIDTH, mapTop + rows.length * ROW + MARGIN];
  const write = (
    text: string,
    x: number,
    y: number,
    most: number,
    face: string,
    color = "#000",
  ) => {
    [pen.font, pen.fillStyle] = [face, color];
    pen.fillText(text, x, y, most);
  };
  const paint = (color: string, ...box: [number, number, number, number]) => {
    pen.fillStyle = color;
    pen.fillRect(...box);
  };
  pen.textBaseline = "middle";
  paint("#fff", 0, 0, WIDTH, canvas.height);
  paint(lookOf(`badge tone-${tone}`).color, 0, 0, WIDTH, ROW);
  write(title, MARGIN, ROW / 2, WIDTH - 2 * MARGIN, font(42, 700), "#fff");
  lines.forEach((line, index) => {
    write(line, MARGIN, ROW + MARGIN + index * LINE, WIDTH - 2 * MARGIN, font(32));
  });
  const width = (WIDTH - 2 * MARGIN) / ((rows[0]?.cells.length ?? 0) + 1);
  const centre = (column: number) => MARGIN + (column + 1.5) * width;
  pen.textAlign = "center";
  rows.forEach(({ lateral, cells: line }, row) => {
    const top = mapTop + row * ROW;
    if (lateral)
      write(positionName(lateral, "lateral"), centre(-1), top + ROW / 2, width, font(26));
    line.forEach((cell, column) => {
      const [flow, share] = [cell?.flow_l_h ?? null, cell?.share_pct ?? null];
      const { color, backgroundColor } = lookOf(`heat-${heatLevel(flow, share)}`);
      const [x, emitter] = [centre(column), grid.emitters?.[column]];
      if (emitter && !row)
        write(positionName(emitter, "emitter"), x, top - LINE / 2, width, font(26));
      paint(backgroundColor, x - width / 2 + 2, top + 2, width - 4, ROW - 4);
      write(formatValue(flow, "l_h"), x, top + ROW / 3, width, font(30, 700), color);
      write(formatPercent(share, 0), x, top + (3 * ROW) / 4, width, font(24), color);
    });
  });
  const [, base64 = ""] = canvas.toDataURL().split(",");
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  return new File([bytes], "dripwatch.png", { type: "image/png" });
}
