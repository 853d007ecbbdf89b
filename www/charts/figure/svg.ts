import { html, render, svg } from "lit";
import type { Colour } from "../../ui/theme";
import { drawChart } from "../draw";
import { FONT_SIZE, wrap } from "../draw/frame";
import type { ChartSpec } from "../spec";
import { type FigureStyle, inBlackAndWhite, printColour, WIDTHS } from "./style";

const MARGIN = 4;
const PNG_SCALE = 600 / 96;
const NOTE_SIZE = 10;
/** Bold text is about this much wider than what `textWidth` measures. */
const BOLD = 1.1;
const NOT_XML = /[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

/** The chart as an SVG file that needs nothing else: on white, with its legend and note. */
export function figureSvg(chart: ChartSpec, style: FigureStyle): string {
  const spec = style.blackAndWhite ? inBlackAndWhite(chart) : chart;
  const paint = (colour: Colour): string => printColour(colour, style);
  // Charts are drawn with text of one size, so another size is a matter of scale.
  const pixels = 96 * WIDTHS[style.width].inches;
  const scale = (style.points * 96) / 72 / FONT_SIZE;
  const width = pixels / scale;
  const inner = width - 2 * MARGIN;
  // A paper's figure has a caption, so a title that only repeats the axis is left out.
  const title = spec.title === spec.y.label ? [] : wrap(spec.title, inner / BOLD);
  const note = wrap(spec.note ?? "", (inner * FONT_SIZE) / NOTE_SIZE);
  const { body, bottom } = drawChart(spec, { width: inner, top: 17 * title.length, aspect: 0.52, paint });
  const height = bottom + 13 * note.length + 2 * MARGIN;
  const holder = document.createElement("div");
  render(
    html`<svg width=${pixels} height=${Math.round(height * scale)} viewBox="0 0 ${width} ${height}"
      font-family="Helvetica, Arial, sans-serif" font-size=${FONT_SIZE} fill=${paint("ink")}>
      <title></title>
      <desc>${spec.description ?? ""}</desc>
      <rect width=${width} height=${height} fill=${paint("surface")} />
      <g transform="translate(${MARGIN},${MARGIN})">
        ${title.map((line, index) => svg`<text y=${11 + 17 * index} font-weight="bold">${line}</text>`)}
        ${body}
        ${note.map(
          (line, index) => svg`<text class="note" y=${bottom + 10 + 13 * index} font-size=${NOTE_SIZE}
            fill=${paint("slate")}>${line}</text>`,
        )}
      </g>
    </svg>`,
    holder,
  );
  holder.querySelector("title")?.append(spec.title || spec.y.label);
  const text = new XMLSerializer().serializeToString(holder.firstElementChild as Element);
  // The serialiser escapes "<" in text, so only Lit's own markers match here.
  return text.replace(/<!--.*?-->/g, "").replace(NOT_XML, "\ufffd");
}

export function svgAddress(svgText: string): string {
  return `data:image/svg+xml,${encodeURIComponent(svgText)}`;
}

export async function figurePng(svgText: string): Promise<Blob> {
  const image = new Image();
  image.src = svgAddress(svgText);
  await image.decode();
  const canvas = new OffscreenCanvas(image.width * PNG_SCALE, image.height * PNG_SCALE);
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob({ type: "image/png" });
}
