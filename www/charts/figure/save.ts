import { download } from "../../ui/download";
import type { ChartSpec } from "../spec";
import { chartCsv } from "../table";
import { latexTable } from "./latex";
import { pgfplots } from "./pgfplots";
import { defaultStyle, type FigureStyle } from "./style";
import { figurePng, figureSvg } from "./svg";

type Maker = (spec: ChartSpec, style: FigureStyle) => BlobPart | Promise<BlobPart>;

const FORMATS = {
  SVG: [".svg", "image/svg+xml", figureSvg],
  PDF: [".pdf", "application/pdf", async (spec, style) => (await import("./pdf")).figurePdf(figureSvg(spec, style))],
  PNG: [".png", "image/png", (spec, style) => figurePng(figureSvg(spec, style))],
  CSV: [".csv", "text/csv", chartCsv],
  pgfplots: [".tex", "text/x-tex", pgfplots],
  "LaTeX table": ["-table.tex", "text/x-tex", latexTable],
} satisfies Record<string, [ending: string, type: string, make: Maker]>;

export type Format = keyof typeof FORMATS;

export async function saveFigure(spec: ChartSpec, format: Format, style = defaultStyle(spec)): Promise<void> {
  const [ending, type, make] = FORMATS[format];
  const words = (spec.title || spec.y.label).toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ["chart"];
  download(words.join("-") + ending, await make(spec, style), type);
}
