import { html, nothing, render, svg } from "lit";
import { drawChart } from "./draw";
import { FONT_SIZE, shorten } from "./draw/frame";
import type { ChartSpec } from "./spec";
import { literalColour } from "./theme";

const PLOT_WIDTH = 480;
const MARGIN = 12;
/** Over 500 dots an inch across one column of a paper. */
const PNG_SCALE = 4;
const NOT_XML = /[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

/** The chart as an SVG file that needs nothing else: on white, with its title, legend and note. */
export function figureSvg(spec: ChartSpec): string {
  const { body, bottom } = drawChart(spec, { width: PLOT_WIDTH, top: 24, paint: (name) => literalColour(name) });
  const width = PLOT_WIDTH + 2 * MARGIN;
  const height = bottom + (spec.note ? 18 : 0) + 2 * MARGIN;
  const note = spec.note
    ? svg`<text y=${bottom + 14} font-size="10" fill=${literalColour("muted")}>${spec.note}</text>`
    : nothing;
  const holder = document.createElement("div");
  render(
    html`<svg width=${width} height=${height} viewBox="0 0 ${width} ${height}"
      font-family="Helvetica, Arial, sans-serif" font-size=${FONT_SIZE} fill=${literalColour("ink")}>
      <title></title>
      <desc>${spec.description ?? ""}</desc>
      <rect width=${width} height=${height} fill=${literalColour("surface")} />
      <g transform="translate(${MARGIN},${MARGIN})">
        <text y="12" font-size="14" font-weight="bold">${shorten(spec.title, PLOT_WIDTH * 0.78)}</text>
        ${body}${note}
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
