import { nothing, svg, type TemplateResult } from "lit";
import { axisTitle, formatNumber, formatValue } from "../format";
import type { ChartSpec, Point } from "../spec";
import { byMerit } from "../two-way";
import { type Drawing, type Frame, type Mark, shorten, textWidth, wrap } from "./frame";
import { levelText } from "./guides";

const ROW = 26;
const LINE = 14;
const LEAST_CELL = 44;
/** The text stays readable on the strongest shade, in both themes. */
const [PALEST, STRONGEST] = [0.04, 0.5];

function headings(categories: string[], frame: Frame, left: number, cell: number): Omit<Drawing, "marks"> {
  const middle = (column: number): number => left + (column + 0.5) * cell;
  const wrapped = categories.map((text) => wrap(text, cell - 4));
  if (wrapped.flat().every((line) => textWidth(line) <= cell - 2)) {
    const bottom = frame.top + LINE * Math.max(...wrapped.map((lines) => lines.length)) + 4;
    const texts = wrapped.map((lines, column) =>
      lines.map(
        (line, index) =>
          svg`<text x=${middle(column)} y=${bottom - 6 - LINE * (lines.length - 1 - index)} text-anchor="middle">${line}</text>`,
      ),
    );
    return { body: svg`${texts}`, bottom };
  }
  const upright = categories.map((text) => shorten(text, 150));
  const bottom = frame.top + Math.ceil(Math.max(...upright.map(textWidth))) + 8;
  const texts = upright.map(
    (text, column) => svg`<text transform="translate(${middle(column) + 4},${bottom - 6}) rotate(-90)">${text}</text>`,
  );
  return { body: svg`${texts}`, bottom };
}

function key(spec: ChartSpec, hasTies: boolean): string {
  const shading = spec.better
    ? `A stronger shade is better. Outlined: the best${hasTies ? "; dashed: its interval overlaps the best's" : ""}.`
    : "A stronger shade is higher.";
  return `${axisTitle(spec.y)}. ${shading}${spec.level ? ` ${levelText(spec)}.` : ""}`;
}

/** A cell for each series and category. Row labels stand at the left if there is room, and else above their rows. */
export function drawHeat(spec: ChartSpec, frame: Frame): Drawing {
  const categories = spec.x.categories ?? [""];
  const ranked = spec.series.flatMap(({ points, reference }) => (reference ? [] : points)).sort(byMerit(spec));
  const [best, worst] = [ranked[0], ranked.at(-1)];
  const isBest = (point: Point): boolean => Boolean(spec.better) && point.y === best?.y;
  const isTied = (point: Point): boolean =>
    Boolean(spec.better && best && !isBest(point) && Math.abs(point.y - best.y) <= (point.ci ?? 0) + (best.ci ?? 0));
  const shade = ({ y }: Point): number =>
    best && worst && best.y !== worst.y ? PALEST + ((STRONGEST - PALEST) * (y - worst.y)) / (best.y - worst.y) : PALEST;

  const labelWidth = Math.ceil(Math.max(...spec.series.map(({ label }) => textWidth(label)))) + 10;
  const left = labelWidth + LEAST_CELL * categories.length <= frame.width ? labelWidth : 0;
  const cell = (frame.width - left) / categories.length;
  const head = headings(categories, frame, left, cell);
  const rows: TemplateResult[] = [];
  const marks: Mark[] = [];
  let y = head.bottom;
  for (const { label, points, reference } of spec.series) {
    rows.push(svg`<text y=${y + (left ? 17 : 13)}>${shorten(label, frame.width)}</text>`);
    if (!left) y += 17;
    for (const point of points) {
      const [x, value] = [left + point.x * cell, formatNumber(point.y, spec.y.unit)];
      const standing = reference ? "" : isBest(point) ? "best" : isTied(point) ? "tied" : "";
      const box = (fill: string, opacity: number, stroke: string): TemplateResult =>
        svg`<rect x=${x + 1.5} y=${y + 1.5} width=${Math.max(1, cell - 3)} height=${ROW - 3} rx="2" fill=${fill} fill-opacity=${opacity}
          stroke=${stroke} stroke-width=${standing === "best" ? 2 : 1} stroke-dasharray=${standing === "tied" ? "3 2" : nothing} />`;
      rows.push(svg`<g class="cell ${standing}">
        ${box(frame.paint("blue"), reference ? 0 : shade(point), standing ? frame.paint("ink") : "none")}
        ${
          textWidth(value) < cell - 4
            ? svg`<text class="value" x=${x + cell / 2} y=${y + 17} text-anchor="middle"
                font-weight=${standing === "best" ? "600" : nothing}>${value}</text>`
            : nothing
        }
      </g>`);
      const lines = [categories[point.x] ?? "", `${spec.y.label}: ${formatValue(point.y, spec.y.unit, point.ci)}`];
      marks.push({ x: x + cell / 2, y: y + ROW / 2, title: label, lines });
    }
    y += ROW;
  }
  const legend = wrap(key(spec, ranked.some(isTied)), frame.width);
  const below = legend.map(
    (line, index) => svg`<text y=${y + 17 + 15 * index} fill=${frame.paint("muted")}>${line}</text>`,
  );
  return { body: svg`${head.body}${rows}${below}`, bottom: y + 10 + 15 * legend.length, marks };
}
