import { css, html, LitElement, nothing, type PropertyValues, type TemplateResult } from "lit";
import type { NetworkView } from "../../lib";
import { controls } from "../../ui/controls";
import { isDark, theme } from "../../ui/theme";
import type { Layout } from "../layout";
import { at, distance, type Point } from "../layout/point";
import { drawFailures, drawLand, drawMoves, drawPick, nodeRadius, type Scene } from "./draw";
import { listenForGestures } from "./gestures";
import { drawLabels } from "./labels";
import type { Look } from "./look";
import { Painter } from "./painter";
import { describePick, indexOfLeast, nodeTowards, type Pick, pickAt } from "./picking";
import { themeWatch } from "./theme-watch";
import { Viewport } from "./viewport";

const PLAIN: Look = {};
const ZOOM_STEP = 1.6;
const PAN_STEP = 60;
const ARROWS: Record<string, Point> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};
const ZOOMS: Record<string, number> = { "+": ZOOM_STEP, "=": ZOOM_STEP, "-": 1 / ZOOM_STEP, "0": 0 };
const KEY_HELP = "Arrow keys go from node to node, or with Shift move the map. Plus and minus zoom.";

/** A network on a canvas, with pan and zoom. Fires `pick` with the node or link that was chosen, or null. */
export class NetworkMap extends LitElement {
  static override properties = {
    view: { attribute: false },
    layout: { attribute: false },
    look: { attribute: false },
    picked: { attribute: false },
    overlay: { attribute: false },
    label: {},
    still: { type: Boolean },
    hovered: { state: true },
  };

  static override styles = [
    theme,
    controls,
    themeWatch,
    css`
      :host { display: block; position: relative; height: var(--map-height, 480px); overflow: hidden; }
      canvas { position: absolute; inset: 0; width: 100%; height: 100%; border-radius: inherit; }
      canvas[tabindex] { cursor: grab; outline-offset: -2px; touch-action: pan-y; }
      canvas.pointing { cursor: pointer; }
      .overlay, .tip { pointer-events: none; }
      .zoom { position: absolute; top: 8px; right: 8px; display: flex; gap: 4px; }
      .zoom button { min-width: 28px; min-height: 28px; padding: 0 6px; border-color: var(--op-line); font-size: 13px; }
      .tip {
        position: absolute;
        bottom: 8px;
        left: 8px;
        max-width: calc(100% - 16px);
        padding: 3px 8px;
        border-radius: var(--op-radius);
        background: var(--op-ink);
        color: var(--op-surface);
        font-size: 12.5px;
        overflow-wrap: anywhere;
      }
    `,
  ];

  declare view: NetworkView | undefined;
  declare layout: Layout | undefined;
  declare look: Look | undefined;
  declare picked: Pick | null | undefined;
  /** Draws what moves, on a canvas of its own, so that the network need not be drawn for each frame. */
  declare overlay: ((scene: Scene) => void) | undefined;
  declare label: string | undefined;
  /** Makes the map a plain picture. */
  declare still: boolean | undefined;
  declare private hovered: string | undefined;

  private readonly viewport = new Viewport();
  private readonly resizes = new ResizeObserver(() => this.draw());
  private readonly painter = new Painter(() => this.drawSoon());
  private places: Point[] = [];
  private land: Path2D | undefined;
  private frame = 0;

  override connectedCallback(): void {
    super.connectedCallback();
    this.resizes.observe(this);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.resizes.disconnect();
    this.painter.clear();
  }

  protected override render(): TemplateResult {
    const label = `${this.label ?? "Map"}: ${this.view?.nodes.length} nodes and ${this.view?.links.length} links.`;
    return html`
      <canvas class=${this.hovered ? "pointing" : ""} role=${this.still ? "img" : "application"}
        tabindex=${this.still ? nothing : 0} aria-label=${this.still ? label : `${label} ${KEY_HELP}`}
        @keydown=${this.pressKey}></canvas>
      <canvas class="overlay" aria-hidden="true"></canvas>
      <span class="theme-watch" @transitionend=${this.draw}></span>
      <div class="tip" ?hidden=${!this.hovered}>${this.hovered}</div>
      <div class="visually-hidden" aria-live="polite">${this.describe(this.picked)}</div>
      <div class="zoom" ?hidden=${this.still}>
        <button aria-label="Zoom in" @click=${() => this.zoom(ZOOM_STEP)}>+</button>
        <button aria-label="Zoom out" @click=${() => this.zoom(1 / ZOOM_STEP)}>−</button>
        <button aria-label="Fit the whole map" @click=${() => this.zoom(0)}>Fit</button>
      </div>`;
  }

  protected override firstUpdated(): void {
    if (this.still) return;
    listenForGestures(this.canvas(0), {
      pan: (right, down) => this.pan(right, down),
      zoom: (factor, anchor) => this.zoom(factor, anchor),
      click: (point) => this.pick(this.pickAt(point)),
      hover: (point) => {
        this.hovered = this.describe(point && this.pickAt(point));
      },
    });
  }

  protected override updated(changed: PropertyValues): void {
    if (changed.has("layout") && this.layout) {
      this.painter.clear();
      this.viewport.frame(this.layout.points);
      if (this.layout.geographic && !this.still) void this.loadLand();
    }
    if (changed.has("picked")) this.bringIntoSight();
    if (["view", "layout", "look", "picked"].some((name) => changed.has(name))) this.draw();
    else if (changed.has("overlay")) this.drawOverlay();
  }

  private async loadLand(): Promise<void> {
    // The coasts are only a backdrop: if they do not load, the map does without.
    this.land ??= (await import("./land").catch(() => undefined))?.landOutline();
    this.drawSoon();
  }

  private canvas(layer: number): HTMLCanvasElement {
    return at(this.renderRoot.querySelectorAll("canvas"), layer);
  }

  /** Clears a canvas, and returns what is needed to draw on it. */
  private begin(layer: number): Scene | undefined {
    const { view, viewport, places } = this;
    const canvas = this.canvas(layer);
    const pen = canvas.getContext("2d");
    if (!view || !pen || places.length !== view.nodes.length) return undefined;
    canvas.width = viewport.width * devicePixelRatio;
    canvas.height = viewport.height * devicePixelRatio;
    pen.scale(devicePixelRatio, devicePixelRatio);
    return { pen, view, viewport, places, radius: nodeRadius(places.length, viewport), dark: isDark(this) };
  }

  private draw(): void {
    const { viewport, layout, look = PLAIN } = this;
    if (!this.hasUpdated || !layout || !this.clientWidth) return;
    viewport.width = this.clientWidth;
    viewport.height = this.clientHeight;
    this.places = layout.points.map((point) => viewport.toScreen(point));
    // Until the map is zoomed, a finger on it scrolls the page.
    this.canvas(0).style.touchAction = viewport.zoom > 1 ? "none" : "";
    const scene = this.begin(0);
    if (!scene) return;
    if (this.land && layout.geographic) drawLand(scene, this.land);
    if (this.picked) drawPick(scene, this.picked);
    this.painter.draw(scene, look);
    this.canvas(0).setAttribute("aria-busy", String(this.painter.isBusy));
    drawMoves(scene, look);
    drawLabels(scene);
    drawFailures(scene, look);
    this.drawOverlay();
  }

  private drawOverlay(): void {
    const scene = this.overlay && this.begin(1);
    if (scene) this.overlay?.(scene);
  }

  private drawSoon(): void {
    cancelAnimationFrame(this.frame);
    this.frame = requestAnimationFrame(() => this.draw());
  }

  private pan(right: number, down: number): void {
    this.viewport.pan(right, down);
    this.drawSoon();
  }

  private zoom(factor: number, anchor?: Point): void {
    this.viewport.zoomBy(factor, anchor);
    if (!anchor) this.bringIntoSight();
    this.drawSoon();
  }

  private bringIntoSight(): void {
    const point = this.picked?.kind === "node" ? this.layout?.points[this.picked.index] : undefined;
    const { viewport } = this;
    if (point && viewport.zoom > 1 && !viewport.shows(viewport.toScreen(point))) viewport.centreOn(point);
  }

  private pickAt(point: Point): Pick | null {
    return pickAt(point, this.places, this.view?.links ?? [], nodeRadius(this.places.length, this.viewport));
  }

  private pick(detail: Pick | null): void {
    this.dispatchEvent(new CustomEvent("pick", { detail }));
  }

  private describe(pick: Pick | null | undefined): string | undefined {
    return pick && this.view ? describePick(pick, this.view, this.look) : undefined;
  }

  private pressKey(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const arrow = ARROWS[event.key];
    const factor = ZOOMS[event.key];
    if (arrow && event.shiftKey) this.pan(-arrow.x * PAN_STEP, -arrow.y * PAN_STEP);
    else if (arrow) this.goTowards(arrow);
    else if (factor !== undefined) this.zoom(factor);
    else if (event.key === "Escape") this.pick(null);
    else return;
    event.preventDefault();
  }

  private goTowards(direction: Point): void {
    const from = this.picked?.kind === "node" ? this.places[this.picked.index] : undefined;
    const middle = { x: this.viewport.width / 2, y: this.viewport.height / 2 };
    const index = from
      ? nodeTowards(direction, from, this.places)
      : indexOfLeast(this.places, (place) => distance(place, middle));
    if (index !== null) this.pick({ kind: "node", index });
  }
}

if (!customElements.get("offpath-map")) customElements.define("offpath-map", NetworkMap);
