import { formatX } from "../draw/plane";
import { axisTitle, formatNumber, formatValue, scaled } from "../format";
import type { ChartSpec, Point, Series } from "../spec";
import { hasX } from "../table";

/** What pdfLaTeX would run as a command, print as something else, or refuse. */
const ESCAPES: Record<string, string> = {
  ...Object.fromEntries([..."&%$#_{}"].map((sign) => [sign, `\\${sign}`])),
  ...Object.fromEntries([..."<>|"].map((sign) => [sign, `$${sign}$`])),
  "\\": "\\textbackslash{}",
  "~": "\\textasciitilde{}",
  "^": "\\textasciicircum{}",
  "[": "{[}",
  "]": "{]}",
  "*": "{*}",
  "±": "$\\pm$",
  "·": "$\\cdot$",
  "×": "$\\times$",
  "–": "--",
  α: "$\\alpha$",
  ρ: "$\\rho$",
  ω: "$\\omega$",
};

/** An interval that needs more is none, or only the noise of rounding. */
const MOST_PLACES = 8;

/** A wider table spans both columns of a paper. */
const LETTERS_IN_COLUMN = 58;

export function tex(text: string): string {
  return Array.from(text.replace(/\s+/g, " "), (letter) => ESCAPES[letter] ?? letter).join("");
}

/** An interval has two digits, and its value ends at the same place. The unit stands in the heading. */
function estimate({ y, ci }: Point, unit?: string): string {
  const half = scaled(ci ?? 0, unit);
  const places = Math.max(0, 1 - Math.floor(Math.log10(Number(half.toPrecision(2)))));
  if (places > MOST_PLACES) return formatNumber(y, unit);
  return `${scaled(y, unit).toFixed(places)} ± ${half.toFixed(places)}`;
}

function rowsOf(spec: ChartSpec): string[][] {
  const { series, x, y } = spec;
  const value = (point: Point | undefined): string => (point ? estimate(point, y.unit) : "–");
  const across = (point: Point): string => formatX(spec, point);
  if (!hasX(spec)) return [["", axisTitle(y)], ...series.map(({ label, points }) => [label, value(points[0])])];
  const places = [...new Map(series.flatMap(({ points }) => points.map((point) => [point.x, point])))].sort(
    ([a], [b]) => a - b,
  );
  const at = ({ points }: Series, place: number): string => value(points.find((point) => point.x === place));
  if (x.categories && spec.kind !== "stack") {
    return [
      [axisTitle(y), ...places.map(([, point]) => across(point))],
      ...series.map((one) => [one.label, ...places.map(([place]) => at(one, place))]),
    ];
  }
  if (spec.kind !== "scatter" && series.every(({ points }) => points.length > places.length / 2)) {
    return [
      [x.label, ...series.map(({ label }) => (y.unit ? `${label} (${y.unit})` : label))],
      ...places.map(([place, point]) => [across(point), ...series.map((one) => at(one, place))]),
    ];
  }
  return [
    ["", x.label, axisTitle(y)],
    ...series.flatMap(({ label, points }) =>
      points.map((point) => [point.label ?? label, across(point), value(point)]),
    ),
  ];
}

export function latexTable(spec: ChartSpec): string {
  const [heading = [], ...rows] = rowsOf(spec);
  const line = (cells: string[]): string =>
    `    ${cells.map((cell) => tex(cell).replace(/^-(?=\d)/, "$$-$$")).join(" & ")} \\\\`;
  const level = spec.level && `${spec.level.label}: ${formatValue(spec.level.value, spec.y.unit)}.`;
  const letters = heading.map((name, at) =>
    rows.reduce((most, row) => Math.max(most, row[at]?.length ?? 0), name.length),
  );
  const table = letters.reduce((sum, count) => sum + count + 3, 0) > LETTERS_IN_COLUMN ? "table*" : "table";
  return `% Needs \\usepackage{booktabs}
\\begin{${table}}
  \\centering
  \\caption{${tex([`${spec.title || spec.y.label}.`, spec.note, level].filter(Boolean).join(" "))}}
  \\begin{tabular}{l${"r".repeat(heading.length - 1)}}
    \\toprule
${line(heading)}
    \\midrule
${rows.map(line).join("\n")}
    \\bottomrule
  \\end{tabular}
\\end{${table}}
`;
}
