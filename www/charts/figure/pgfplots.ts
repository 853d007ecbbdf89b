import { styleOf } from "../draw/frame";
import { MOST_MARKERS } from "../draw/legend";
import { axisTitle, scaled } from "../format";
import type { Axis, ChartSpec, Marker, Point, Series } from "../spec";
import { hasX } from "../table";
import { tex } from "./latex";
import { type FigureStyle, inBlackAndWhite, printColour, WIDTHS } from "./style";

const MARKS: Record<Marker, string> = {
  circle: "*",
  square: "square*",
  triangle: "triangle*",
  diamond: "diamond*",
  cross: "+",
  star: "star",
  wye: "Mercedes star",
  none: "none",
};

const number = (value: number | null | undefined, { unit }: Axis): number =>
  Number(scaled(value ?? 0, unit).toPrecision(8));
const isPlane = ({ kind }: ChartSpec): boolean => kind === "lines" || kind === "scatter";
const isPositive = (spec: ChartSpec): boolean =>
  !spec.y.signed && spec.series.every(({ points }) => points.every(({ y }) => y >= 0));
const isGrouped = (spec: ChartSpec): boolean => hasX(spec) && (spec.kind === "bars" || spec.kind === "heat");

function ticks(axis: "x" | "y", labels: string[]): string[] {
  const names = labels.map((label) => `{${tex(label)}}`);
  return [`${axis}tick={${labels.map((_, index) => index)}}`, `${axis}ticklabels={${names}}`];
}

function planeOptions(spec: ChartSpec): string[] {
  const { x, y } = spec;
  return [
    `xlabel={${tex(axisTitle(x))}}`,
    `ylabel={${tex(axisTitle(y))}}`,
    "ymajorgrids",
    ...(x.categories ? ticks("x", x.categories) : []),
    ...(x.log ? ["xmode=log"] : x.span ? [`xmin=${number(x.span[0], x)}, xmax=${number(x.span[1], x)}`] : []),
    ...(y.log ? ["ymode=log"] : spec.kind === "lines" && isPositive(spec) ? ["ymin=0"] : []),
  ];
}

/** Bars lie on their side. With one category each series has a row, and otherwise each category has. */
function barOptions(spec: ChartSpec, style: FigureStyle): string[] {
  const rows = hasX(spec) ? (spec.x.categories ?? []) : spec.series.map(({ label }) => label);
  return [
    spec.kind === "stack" ? "xbar stacked" : "xbar",
    `bar width=${style.points}pt`,
    `y=${style.points * (1 + (isGrouped(spec) ? spec.series.length : 1))}pt`,
    `ymin=-0.6, ymax=${rows.length - 0.4}, y dir=reverse, area legend`,
    `xlabel={${tex(axisTitle(spec.y))}}`,
    ...ticks("y", rows),
    ...(spec.y.log ? ["xmode=log, log origin=infty"] : isPositive(spec) ? ["xmin=0"] : []),
  ];
}

function plot(spec: ChartSpec, series: Series, index: number, { points }: FigureStyle): string {
  const { x, y, kind } = spec;
  const { marker = "circle", dash } = styleOf(series, index);
  const pattern = dash?.split(" ").map((length, at) => `${at % 2 ? "off" : "on"} ${length}pt`);
  // Left to itself, a group would have its first series at the bottom.
  const shift = isGrouped(spec) ? ((spec.series.length - 1) / 2 - index) * points : 0;
  const look = isPlane(spec)
    ? [
        `series${index}, mark=${MARKS[marker]}, mark options={solid}`,
        kind === "scatter" ? "only marks" : dash ? `thick, dash pattern=${pattern?.join(" ")}` : "thick",
        ...(kind === "lines" && series.points.length > MOST_MARKERS
          ? [`mark repeat=${Math.ceil(series.points.length / 5)}`]
          : []),
      ]
    : [`fill=series${index}, draw=black, bar shift=${shift}pt`];
  const errors = [
    ...(series.points.some(({ ci }) => ci) && kind !== "stack" ? [isPlane(spec) ? "y" : "x"] : []),
    ...(series.points.some(({ xCi }) => xCi) ? ["x"] : []),
  ].map((axis) => `${axis} dir=both, ${axis} explicit`);
  if (errors.length > 0) look.push("error bars/.cd, error bar style={solid}", ...errors);
  const row = (point: Point): string => {
    const [place, spread] = isPlane(spec)
      ? [`${number(point.x, x)},${number(point.y, y)}`, `${number(point.xCi, x)},${number(point.ci, y)}`]
      : [`${number(point.y, y)},${hasX(spec) ? point.x : index}`, `${number(point.ci, y)},0`];
    // An empty line breaks the plot.
    return `${point.afterGap ? "\n" : ""}    (${place})${errors.length > 0 ? ` +- (${spread})` : ""}`;
  };
  const added = (options: string[], hollow: boolean): string[] => {
    const rows = series.points.filter((point) => Boolean(point.hollow) === hollow).map(row);
    return rows.length > 0 ? [`  \\addplot[${options.join(", ")}] coordinates {\n${rows.join("\n")}\n  };`] : [];
  };
  return [
    ...added(
      ["forget plot", ...look.with(0, `series${index}, mark=${MARKS[marker]}, mark options={fill=white}`)],
      true,
    ),
    ...added(look, false),
    ...(hasX(spec) ? [`  \\addlegendentry{${tex(series.label)}}`] : []),
  ].join("\n");
}

/** The level, the end of the warm-up and the events, as named lines across the plot. */
function guideOptions(spec: ChartSpec): string[] {
  const lines = (axis: "x" | "y", marks: { at: number; label: string }[], labelStyle = ""): string[] => [
    `extra ${axis} ticks={${marks.map(({ at }) => at)}}`,
    `extra ${axis} tick labels={${marks.map(({ label }) => `{${tex(label)}}`)}}`,
    `extra ${axis} tick style={grid=major, major grid style={black, dashed}, ticklabel pos=upper${labelStyle}}, axis on top`,
  ];
  const { level, shade, events = [] } = spec;
  const moments = [...(shade ? [{ x: shade.until, label: `end of ${shade.label}` }] : []), ...events];
  return [
    ...(level ? lines(isPlane(spec) ? "y" : "x", [{ at: number(level.value, spec.y), label: level.label }]) : []),
    ...(level && (spec.kind === "scatter" || (spec.kind === "lines" && spec.y.log))
      ? [`ymin=${number(0.95 * level.value, spec.y)}`]
      : []),
    ...(moments.length > 0
      ? lines(
          "x",
          moments.map(({ x, label }) => ({ at: number(x, spec.x), label })),
          ", tick label style={rotate=90, anchor=north east, scale=0.8}",
        )
      : []),
  ];
}

/** The chart as a picture that LaTeX sets in the paper's own font. A heat map becomes groups of bars. */
export function pgfplots(chart: ChartSpec, style: FigureStyle): string {
  const drawn = { ...chart, series: chart.series.filter(({ points }) => points.length > 0) };
  const spec = style.blackAndWhite ? inBlackAndWhite(drawn) : drawn;
  const { inches } = WIDTHS[style.width];
  const colours = spec.series.map((series, index) => {
    // Here a bar of a group has only the legend to name it, so in black and white the shades must differ.
    const colour =
      style.blackAndWhite && isGrouped(spec)
        ? `{gray}{${(0.95 - (0.65 * index) / Math.max(1, spec.series.length - 1)).toFixed(2)}}`
        : `{HTML}{${printColour(styleOf(series, index).colour, style).slice(1).toUpperCase()}}`;
    return `\\definecolor{series${index}}${colour}`;
  });
  const options = [
    isPlane(spec)
      ? `width=${inches}in, height=${(0.62 * inches).toFixed(2)}in`
      : `width=${(0.7 * inches).toFixed(2)}in`,
    `legend style={at={(0.5,1)}, yshift=${1.8 * style.points}pt, anchor=south, draw=none}, legend columns=2, legend cell align=left`,
    ...(isPlane(spec) ? planeOptions(spec) : barOptions(spec, style)),
    ...guideOptions(spec),
  ];
  return `% Needs \\usepackage{pgfplots} and \\pgfplotsset{compat=1.16}
% ${tex([spec.title, spec.note].filter(Boolean).join(". "))}
\\begin{tikzpicture}[font=\\fontsize{${style.points}}{${(1.2 * style.points).toFixed(1)}}\\selectfont]
${colours.join("\n")}
\\begin{axis}[
  ${options.join(",\n  ")}
]
${spec.series.map((series, index) => plot(spec, series, index, style)).join("\n")}
\\end{axis}
\\end{tikzpicture}
`;
}
