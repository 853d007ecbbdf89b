import { css, html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { formatValue } from "../charts/format";
import { type NetworkView, networkView, type Report, type Scenario } from "../lib";
import { ViewState } from "../state/view-state";
import { controls } from "../ui/controls";
import { problemNotice, Task } from "../ui/task";
import { theme } from "../ui/theme";
import { type Layout, layOut } from "./layout";
import { legend, legendStyles, nodeEntries } from "./legend";
import "./map/map";
import { ScenarioElement } from "./scenario-element";

/** A small picture of more nodes is a blot, and drawing it would hold up the page. */
const MOST_NODES_IN_A_PICTURE = 5000;

/** A scenario's network: a small picture if `compact`, and otherwise a map to explore and edit. */
export class Network extends ScenarioElement {
  static override properties = {
    report: { attribute: false },
    compact: { type: Boolean },
    byForces: { state: true },
    shown: { state: true },
  };

  static override styles = [
    theme,
    controls,
    legendStyles,
    css`
      :host { display: block; min-width: 0; }
      :host([compact]) offpath-map { height: var(--map-height, 220px); }
      .waiting { display: grid; place-items: center; height: var(--map-height, 220px); }
      .legend { justify-content: center; }
      .notice { margin-bottom: 8px; }
    `,
  ];

  /** A run of the scenario. Without one, the map runs the scenario itself when it needs figures. */
  declare report: Report | undefined;
  declare compact: boolean | undefined;
  declare private byForces: boolean | undefined;
  declare private shown: { scenario: Scenario; view: NetworkView; layout?: Layout } | undefined;

  private readonly building = new Task(this);
  private readonly address = new ViewState(this);

  protected override willUpdate(changed: PropertyValues): void {
    this.byForces = !this.compact && this.address.get("layout") === "forces";
    const { scenario, byForces } = this;
    if (!scenario || !["scenario", "files", "byForces", "compact"].some((name) => changed.has(name))) return;
    void this.building.start(async (signal) => {
      const [view] = await Promise.all([
        networkView(scenario, { ...this.options, signal }),
        this.compact || import("./editor/editor"),
      ]);
      const isTooLarge = this.compact && view.nodes.length > MOST_NODES_IN_A_PICTURE;
      const layout = isTooLarge ? undefined : await layOut(view, scenario, { byForces, signal });
      if (!signal.aborted) this.shown = { scenario, view, layout };
    });
  }

  protected override render(): TemplateResult {
    const { problem, busy } = this.building;
    return html`<div aria-busy=${busy}>${problemNotice(problem)}${problem ? nothing : this.map()}</div>`;
  }

  private map(): TemplateResult {
    if (!this.shown) return html`<p class="waiting muted">Drawing the network…</p>`;
    const { scenario, view, layout } = this.shown;
    if (!layout) {
      return html`<p class="waiting muted">${formatValue(view.nodes.length)} nodes are too many for this small map.</p>`;
    }
    if (this.compact) {
      return html`<offpath-map still .view=${view} .layout=${layout}></offpath-map>${legend(nodeEntries(view))}`;
    }
    return html`<offpath-network-editor .scenario=${scenario} .strategies=${this.strategies} .files=${this.files}
      .allowCode=${this.allowCode} .base=${this.base} .report=${this.report} .view=${view} .layout=${layout}
      .byForces=${this.byForces} @layout-change=${this.chooseLayout}></offpath-network-editor>`;
  }

  private chooseLayout(event: CustomEvent<boolean>): void {
    this.address.set({ layout: event.detail ? "forces" : undefined }, "replace");
  }
}

if (!customElements.get("offpath-network")) customElements.define("offpath-network", Network);
