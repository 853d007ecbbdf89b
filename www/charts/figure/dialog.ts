import { css, html, nothing, type TemplateResult } from "lit";
import { property, state } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import type { ExperimentResult } from "../../lib";
import { fieldsOf } from "../../state/json";
import { errorText } from "../../state/problem";
import { readStoredList, writeStored } from "../../state/storage";
import { Dialog } from "../../ui/dialog";
import type { Axis, ChartSpec } from "../spec";
import { methodParagraph } from "./method";
import { type Format, saveFigure } from "./save";
import { defaultStyle, type FigureStyle, LARGEST_FONT, SMALLEST_FONT, WIDTHS } from "./style";
import { figureSvg, svgAddress } from "./svg";

const typed = (event: Event): string => (event.target as HTMLInputElement).value;
const isWidth = (name: unknown): name is FigureStyle["width"] => Object.hasOwn(WIDTHS, String(name));
const fontSize = (points: unknown): number => Math.min(LARGEST_FONT, Math.max(SMALLEST_FONT, Number(points) || 9));

/** The figures of one paper should match, so each starts as the last was set. */
function lastStyle(spec: ChartSpec): FigureStyle {
  const { width, points, blackAndWhite } = fieldsOf(readStoredList("figure-style")[0]);
  return isWidth(width)
    ? { width, points: fontSize(points), blackAndWhite: blackAndWhite === true }
    : defaultStyle(spec);
}

function tick(label: string, on: boolean | undefined, set: (on: boolean) => void): TemplateResult {
  return html`<label><input type="checkbox" .checked=${Boolean(on)} @change=${() => set(!on)} />${label}</label>`;
}

function words(label: string, text: string | undefined, set: (text: string) => void): TemplateResult {
  return html`<label><span>${label}</span><input type="text" .value=${text ?? ""} @input=${(event: Event) => set(typed(event))} /></label>`;
}

/** Sets a chart for a paper or a slide, and saves it, its numbers and its method. */
export class FigureDialog extends Dialog {
  static override styles = [
    ...Dialog.styles,
    css`
      dialog { width: min(760px, calc(100vw - 24px)); }
      .preview { padding: 8px; border-radius: var(--op-radius); background: var(--op-sunken); text-align: center; }
      img { max-width: 100%; vertical-align: top; }
      input[type="number"] { width: 64px; }
      .labels { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, 300px), 1fr)); gap: 4px 16px; margin-top: 6px; }
      .labels span { flex: 0 0 80px; }
      .labels input { flex: 1; }
      .formats { gap: 6px; }
      .formats span { min-width: 64px; }
      textarea { font: inherit; font-size: 13px; word-break: normal; overflow-wrap: anywhere; }
    `,
  ];

  /** The dialog edits a copy, so the chart on the page stays as it is. */
  @property({ attribute: false }) original!: ChartSpec;
  @property({ attribute: false }) result?: ExperimentResult;
  @state() private spec!: ChartSpec;
  @state() private look!: FigureStyle;
  @state() private problem = "";

  protected readonly heading = "A figure for a paper";
  private method = "";

  protected override willUpdate(): void {
    if (this.hasUpdated) return;
    const { original } = this;
    // A paper's figure has a caption, so a title that only repeats the axis starts empty.
    this.spec = { ...original, title: original.title === original.y.label ? "" : original.title };
    this.look = lastStyle(original);
    this.method = methodParagraph(original, this.result);
  }

  protected content(): TemplateResult {
    const { spec, look } = this;
    const buttons = (formats: Format[]): TemplateResult[] =>
      formats.map((format) => html`<button @click=${() => this.save(format)}>${format}</button>`);
    return html`<div class="row">${this.sizes()}${this.logarithms()}
        ${tick("Black and white", look.blackAndWhite, (blackAndWhite) => this.restyle({ blackAndWhite }))}</div>
      <details><summary>Labels</summary><div class="labels">${this.labels()}</div></details>
      <div class="preview"><img alt="The figure as it will be saved" src=${svgAddress(figureSvg(spec, look))} /></div>
      <div class="row formats"><span>Figure</span>${buttons(["SVG", "PDF", "PNG"])}</div>
      <div class="row formats"><span>Data</span>${buttons(["CSV", "pgfplots", "LaTeX table"])}</div>
      ${this.problem ? html`<p class="notice error" role="alert">${this.problem}</p>` : nothing}
      <h3>Method</h3>
      ${this.copyable("Method", this.method, 5)}`;
  }

  private sizes(): TemplateResult {
    const { look } = this;
    const pickWidth = (event: Event): void => {
      const width = typed(event);
      if (!isWidth(width)) return;
      const isUsual = look.points === WIDTHS[look.width].points;
      this.restyle({ width, points: isUsual ? WIDTHS[width].points : look.points });
    };
    return html`<label>Width <select aria-label="Width" @change=${pickWidth}>
        ${Object.entries(WIDTHS).map(
          ([name, { label }]) => html`<option value=${name} .selected=${name === look.width}>${label}</option>`,
        )}
      </select></label>
      <label>Font size (pt) <input type="number" min=${SMALLEST_FONT} max=${LARGEST_FONT} step="0.5" .value=${live(`${look.points}`)}
        @change=${(event: Event) => this.restyle({ points: fontSize(typed(event)) })} /></label>`;
  }

  /** A logarithmic axis is offered only where it would lose no point. */
  private logarithms(): TemplateResult[] {
    const { spec, original } = this;
    if (spec.kind === "stack" || spec.kind === "heat") return [];
    const points = spec.series.flatMap((series) => series.points);
    return (["x", "y"] as const)
      .filter((axis) => !spec[axis].categories && (original[axis].log || points.every((point) => point[axis] > 0)))
      .map((axis) =>
        tick(`Logarithmic ${this.axisName(axis).toLowerCase()}`, spec[axis].log, (log) => this.setAxis(axis, { log })),
      );
  }

  private axisName(axis: "x" | "y"): string {
    return this.spec.kind === "lines" || this.spec.kind === "scatter" ? `${axis.toUpperCase()}-axis` : "Axis";
  }

  private labels(): TemplateResult[] {
    const { spec } = this;
    const categories = spec.x.categories ?? [];
    const axes = spec.kind === "lines" || spec.kind === "scatter" ? (["x", "y"] as const) : (["y"] as const);
    return [
      words("Title", spec.title, (title) => this.edit({ title })),
      words("Note", spec.note, (note) => this.edit({ note })),
      ...axes.map((axis) => words(this.axisName(axis), spec[axis].label, (label) => this.setAxis(axis, { label }))),
      ...spec.series.map((series, index) =>
        words(`Series ${index + 1}`, series.label, (label) =>
          this.edit({ series: spec.series.with(index, { ...series, label }) }),
        ),
      ),
      ...(categories.length > 1 ? categories : []).map((name, index) =>
        words(`Group ${index + 1}`, name, (text) => this.setAxis("x", { categories: categories.with(index, text) })),
      ),
    ];
  }

  private edit(change: Partial<ChartSpec>): void {
    this.spec = { ...this.spec, ...change };
  }

  private setAxis(axis: "x" | "y", change: Partial<Axis>): void {
    this.edit({ [axis]: { ...this.spec[axis], ...change } });
  }

  private restyle(change: Partial<FigureStyle>): void {
    this.look = { ...this.look, ...change };
    writeStored("figure-style", [{ ...this.look }]);
  }

  private async save(format: Format): Promise<void> {
    this.problem = "";
    try {
      await saveFigure(this.spec, format, this.look);
    } catch (error) {
      this.problem = `The ${format} file could not be made: ${errorText(error)}.`;
    }
  }
}

if (!customElements.get("offpath-figure-dialog")) customElements.define("offpath-figure-dialog", FigureDialog);
