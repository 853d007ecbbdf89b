import { html, render, svg } from "lit";
import { type Colour, literalColour } from "../ui/theme";
import { drawChart } from "./draw";
import { FONT_SIZE, textWidth, wrap } from "./draw/frame";
import { axisTitle } from "./format";
import type { ChartSpec } from "./spec";

/** One and two columns of a paper: 3.5 and 7 inches, at which the text has 9 points. */
const [COLUMN, TWO_COLUMNS] = [336, 672];
const MARGIN = 4;
const PNG_SCALE = 600 / 96;
const NOTE_SIZE = 10;
/** Bold text is about this much wider than what `textWidth` measures. */
const BOLD = 1.1;
const NOT_XML = /[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

/** Grey text prints badly. */
const paint = (colour: Colour): string => literalColour(colour === "muted" ? "ink" : colour);

/** One column, unless a label would have to be cut short there. */
function figureWidth({ kind, series, x }: ChartSpec): number {
  const labels = [...series.map(({ label }) => label), ...(x.categories ?? [axisTitle(x)])];
  const beside = kind === "bars" ? 110 : 60;
  return labels.some((label) => textWidth(label) + beside > COLUMN) ? TWO_COLUMNS : COLUMN;
}

/** The chart as an SVG file that needs nothing else: on white, with its legend and note. */
export function figureSvg(spec: ChartSpec): string {
  const width = figureWidth(spec);
  const inner = width - 2 * MARGIN;
  // A paper's figure has a caption, so a title that only repeats the axis is left out.
  const title = spec.title === spec.y.label ? [] : wrap(spec.title, inner / BOLD);
  const note = wrap(spec.note ?? "", (inner * FONT_SIZE) / NOTE_SIZE);
  const { body, bottom } = drawChart(spec, { width: inner, top: 17 * title.length, aspect: 0.52, paint });
  const height = bottom + 13 * note.length + 2 * MARGIN;
  const holder = document.createElement("div");
  render(
    html`<svg width=${width} height=${height} viewBox="0 0 ${width} ${height}"
      font-family="Helvetica, Arial, sans-serif" font-size=${FONT_SIZE} fill=${paint("ink")}>
      <title></title>
      <desc>${spec.description ?? ""}</desc>
      <rect width=${width} height=${height} fill=${paint("surface")} />
      <g transform="translate(${MARGIN},${MARGIN})">
        ${title.map((line, index) => svg`<text y=${11 + 17 * index} font-weight="bold">${line}</text>`)}
        ${body}
        ${note.map(
          (line, index) => svg`<text class="note" y=${bottom + 10 + 13 * index} font-size=${NOTE_SIZE}
            fill=${literalColour("muted")}>${line}</text>`,
        )}
      </g>
    </svg>`,
    holder,
  );
  holder.querySelector("title")?.append(spec.title);
  const text = new XMLSerializer().serializeToString(holder.firstElementChild as Element);
  // The serialiser escapes "<" in text, so only Lit's own markers match here.
  return text.replace(/<!--.*?-->/g, "").replace(NOT_XML, "\ufffd");
}

export async function figurePng(spec: ChartSpec): Promise<Blob> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(figureSvg(spec))}`;
  await image.decode();
  const canvas = new OffscreenCanvas(image.width * PNG_SCALE, image.height * PNG_SCALE);
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob({ type: "image/png" });
}
