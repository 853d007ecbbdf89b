import { css, html, LitElement, nothing, type PropertyValues, type TemplateResult } from "lit";
import { property, state } from "lit/decorators.js";
import type { ExperimentResult } from "../lib";
import { controls } from "../ui/controls";
import { cssColour, theme } from "../ui/theme";
import { drawChart } from "./draw";
import { type Drawing, FONT_SIZE, type Mark } from "./draw/frame";
import type { Format } from "./figure/save";
import type { ChartSpec } from "./spec";
import { chartTable } from "./table";

const KEY_STEPS: Record<string, number> = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 };

/** A chart with its definition, tooltips, table and downloads. */
export class Chart extends LitElement {
  static override styles = [
    theme,
    controls,
    css`
      :host { display: block; min-width: 0; }
      figure { display: flex; flex-direction: column; gap: 6px; height: 100%; margin: 0; }
      figcaption strong { font-weight: 600; overflow-wrap: anywhere; }
      figcaption p { font-size: 12.5px; line-height: 1.4; }
      offpath-figure-dialog { display: contents; }
      .plot { position: relative; margin-block: auto; }
      svg { display: block; width: 100%; overflow: visible; }
      .row { gap: 0; margin: 0 -6px -4px; }
      .row button.quiet { font-size: 12px; }
      .row button:first-child { margin-right: auto; }
      [role="tooltip"] {
        position: absolute;
        z-index: 2;
        width: max-content;
        max-width: 100%;
        padding: 6px 10px;
        border-radius: var(--op-radius);
        background: var(--op-ink);
        color: var(--op-surface);
        font-size: 12.5px;
        overflow-wrap: anywhere;
        pointer-events: none;
      }
    `,
  ];

  @property({ attribute: false }) spec?: ChartSpec;
  /** What the chart was drawn from, for the paragraph of method. */
  @property({ attribute: false }) result?: ExperimentResult;
  /** Leaves out the downloads. */
  @property({ type: Boolean }) bare = false;
  /** Draws in a task of its own, so that many charts together do not block the page. */
  @property({ type: Boolean }) deferred = false;
  @state() private width?: number;
  @state() private active?: number;
  @state() private tableShown = false;
  @state() private dialogShown = false;
  @state() private problem?: string;

  private drawing: Drawing | undefined;
  private readonly resizes = new ResizeObserver(([entry]) => {
    // Drawing changes the height, which an observer may not do while it is being told of a change.
    requestAnimationFrame(() => {
      this.width = Math.floor(entry?.contentRect.width ?? 0) || this.width;
    });
  });

  override connectedCallback(): void {
    super.connectedCallback();
    this.resizes.observe(this);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.resizes.disconnect();
  }

  protected override async scheduleUpdate(): Promise<void> {
    if (this.deferred) await new Promise((resolve) => setTimeout(resolve));
    super.scheduleUpdate();
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (this.spec && (changed.has("spec") || changed.has("width"))) {
      this.drawing = drawChart(this.spec, { width: this.width ?? 320, top: 0, paint: cssColour });
    }
  }

  protected override render(): TemplateResult | typeof nothing {
    const { spec, drawing, width = 320 } = this;
    if (!spec || !drawing) return nothing;
    const mark = drawing.marks[this.active ?? -1];
    return html`<figure>
      <figcaption>
        <strong>${spec.title}</strong>
        ${spec.description ? html`<p class="muted">${spec.description}</p>` : nothing}
      </figcaption>
      <div class="plot">
        <svg role="img" tabindex="0" aria-label="Chart of ${spec.title}. The arrow keys read its values."
          viewBox="0 0 ${width} ${drawing.bottom}" height=${drawing.bottom} font-size=${FONT_SIZE} fill=${cssColour("ink")}
          @pointermove=${this.point} @pointerdown=${this.point} @pointerleave=${this.leave} @blur=${this.leave}
          @keydown=${this.step}>
          ${drawing.body}
          <circle cx=${mark?.x ?? 0} cy=${mark?.y ?? 0} r=${mark ? 5 : 0} fill="none" stroke=${cssColour("ink")} />
        </svg>
        <div aria-live="polite">${mark ? this.tooltip(mark, width) : nothing}</div>
      </div>
      <div class="row">
        <button class="quiet" aria-pressed=${this.tableShown} aria-label="Table of ${spec.title}"
          @click=${this.toggleTable}>Table</button>
        ${(this.bare ? [] : (["SVG", "PNG", "CSV"] as const)).map(
          (format) => html`<button class="quiet" aria-label="Save ${spec.title} as ${format}"
            @click=${() => this.save(spec, format)}>${format}</button>`,
        )}
        ${this.bare ? nothing : html`<button class="quiet" aria-label="Make a figure of ${spec.title}" @click=${this.openDialog}>Figure…</button>`}
      </div>
      ${
        this.dialogShown
          ? html`<offpath-figure-dialog .original=${spec} .result=${this.result} @dialog-close=${this.closeDialog}></offpath-figure-dialog>`
          : nothing
      }
      ${this.problem ? html`<p class="notice error" role="alert">${this.problem}</p>` : nothing}
      ${
        this.tableShown
          ? html`<div class="scroll" role="group" tabindex="0" aria-label="Numbers of ${spec.title}">${chartTable(spec)}</div>`
          : nothing
      }
    </figure>`;
  }

  private tooltip(mark: Mark, width: number): TemplateResult {
    // Sliding the box by the mark's share of the width keeps it inside the chart.
    const across = `${(100 * mark.x) / width}%`;
    const place = `left: ${across}; top: ${mark.y - 12}px; translate: -${across} -100%`;
    // Set as a property, because a content security policy refuses the style attribute.
    return html`<div role="tooltip" .style=${place}>
      <strong>${mark.title}</strong>${mark.lines.map((line) => html`<div>${line}</div>`)}
    </div>`;
  }

  private point(event: PointerEvent): void {
    const box = (event.currentTarget as Element).getBoundingClientRect();
    const acrossWeight = this.spec?.kind === "bars" ? 0 : this.spec?.kind === "stack" ? 0.1 : 1;
    let nearest = Number.POSITIVE_INFINITY;
    for (const [index, { x, y }] of (this.drawing?.marks ?? []).entries()) {
      const distance = Math.hypot((event.clientX - box.left - x) * acrossWeight, event.clientY - box.top - y);
      if (distance < nearest) [nearest, this.active] = [distance, index];
    }
  }

  private leave(event: Event): void {
    // A finger leaves as soon as it is lifted, which is before the tooltip can be read.
    if ((event as PointerEvent).pointerType !== "touch") this.active = undefined;
  }

  private step(event: KeyboardEvent): void {
    if (event.key === "Escape") this.active = undefined;
    const step = KEY_STEPS[event.key];
    const count = this.drawing?.marks.length;
    if (!step || !count) return;
    event.preventDefault();
    this.active = this.active === undefined ? 0 : (this.active + step + count) % count;
  }

  private toggleTable(): void {
    this.tableShown = !this.tableShown;
  }

  private save(spec: ChartSpec, format: Format): Promise<void> {
    return this.attempt(`The ${format} file could not be made`, async () =>
      (await import("./figure/save")).saveFigure(spec, format),
    );
  }

  private openDialog(): Promise<void> {
    return this.attempt("The dialog could not be loaded", async () => {
      await import("./figure/dialog");
      this.dialogShown = true;
    });
  }

  private closeDialog(): void {
    this.dialogShown = false;
  }

  private async attempt(failure: string, work: () => Promise<void>): Promise<void> {
    this.problem = undefined;
    try {
      await work();
    } catch (error) {
      this.problem = `${failure}: ${error}`;
    }
  }
}

if (!customElements.get("offpath-chart")) customElements.define("offpath-chart", Chart);
