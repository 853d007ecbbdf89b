import { html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { formatValue } from "../../charts/format";
import { partLabel } from "../../charts/strategies";
import { type Limit, limit, type NetworkView, networkView, type Report, type Scenario } from "../../lib";
import { KnownRuns } from "../../state/known-runs";
import { ViewState } from "../../state/view-state";
import { controls } from "../../ui/controls";
import { problemNotice, progressRow, Task } from "../../ui/task";
import { theme } from "../../ui/theme";
import { choiceField, fieldStyles, nodeField, numberField } from "../fields";
import { happenings } from "../happenings";
import type { Layout } from "../layout";
import { at } from "../layout/point";
import { positionKind } from "../layout/positions";
import { legend, legendStyles, nodeEntries } from "../legend";
import type { Look } from "../map/look";
import type { Pick } from "../map/picking";
import { ScenarioElement } from "../scenario-element";
import { wholeIn } from "../whole-in";
import { byHitRatio, byHolders, byLoad, byPlacement, type Colouring, endsOf } from "./colouring";
import { joins } from "./edits";
import { Measurement } from "./measurement";
import { changeList, linkPanel, nodePanel, type Panel } from "./panels";
import { editorStyles } from "./styles";

/** The colourings, by their names in the address. */
const LABELS = {
  role: "Role",
  hits: "Hit ratio",
  load: "Load",
  holders: "Who holds a content",
  placement: "Good placement",
};
const MODES = Object.keys(LABELS) as (keyof typeof LABELS)[];
const LAST_CONTENT = 2 ** 32 - 1;

/** The full map with its side panel. Fires `scenario-change`, and `layout-change` with whether to use forces. */
export class NetworkEditor extends ScenarioElement {
  static override properties = {
    view: { attribute: false },
    layout: { attribute: false },
    report: { attribute: false },
    byForces: { attribute: false },
    mode: { state: true },
    strategy: { state: true },
    content: { state: true },
    holders: { state: true },
    limit: { state: true },
    picked: { state: true },
    farEnd: { state: true },
  };

  static override styles = [theme, controls, legendStyles, fieldStyles, editorStyles];

  declare scenario: Scenario;
  declare view: NetworkView;
  declare layout: Layout;
  declare report: Report | undefined;
  declare byForces: boolean | undefined;
  private mode: (typeof MODES)[number] = "role";
  private strategy = 0;
  private content = 1;
  private holders: number[] | undefined;
  private limit: Limit | undefined;
  private placed = 0;
  private picked: Pick | null = null;
  private farEnd: number | undefined;

  private readonly measurement = new Measurement(this);
  private readonly asking = new Task(this);
  private readonly editing = new Task(this);
  private readonly placing = new Task(this);
  private readonly address = new ViewState(this);
  private shownReport: Report | undefined;
  private colouring: Colouring = { look: {} };

  protected override willUpdate(changed: PropertyValues): void {
    const hasChanged = (...names: string[]): boolean => names.some((name) => changed.has(name));
    this.followAddress();
    const { measurement, mode, needsRun } = this;
    if (changed.get("view")) this.carryPickOver(changed.get("view"));
    if (hasChanged("picked")) this.editing.cancel();
    if (hasChanged("scenario", "strategies", "strategy", "files", "allowCode")) measurement.clear();
    if (!needsRun && !measurement.report && !measurement.isIdle) measurement.clear();

    const given = this.strategies?.length ? undefined : this.report;
    if (measurement.isIdle && needsRun && (!given || mode === "holders")) {
      const strategy = this.strategies?.[this.strategy];
      measurement.start(strategy ? { ...this.scenario, strategy } : this.scenario, this.options);
    }
    const report = measurement.report ?? given;
    const isNewReport = report !== this.shownReport;
    this.shownReport = report;
    if (hasChanged("scenario", "files")) this.limit = undefined;
    if (hasChanged("scenario", "files", "mode")) this.askForPlacement();
    if (isNewReport || hasChanged("content", "mode")) this.askForHolders();
    if (isNewReport || hasChanged("view", "mode", "holders", "limit")) {
      const colouring = this.colour();
      this.colouring = { ...colouring, look: { ...colouring.look, ...happenings(this.view, this.scenario) } };
    }
  }

  private get needsRun(): boolean {
    return this.mode !== "role" && this.mode !== "placement";
  }

  private followAddress(): void {
    const { address, strategies = [] } = this;
    this.mode = MODES.find((mode) => mode === address.get("colour")) ?? "role";
    this.content = wholeIn(address.get("content"), 1, LAST_CONTENT) ?? 1;
    this.strategy = wholeIn(address.get("under"), 0, strategies.length - 1) ?? this.ownStrategy;
  }

  /** An edit may renumber nodes and links, so what is picked is found again by name. */
  private carryPickOver(old: NetworkView): void {
    const { picked, view } = this;
    this.farEnd = undefined;
    if (!picked) return;
    const index =
      picked.kind === "node"
        ? view.nodes.findIndex(({ name }) => name === old.nodes[picked.index]?.name)
        : view.links.findIndex((link) => joins(endsOf(view, link), endsOf(old, at(old.links, picked.index))));
    this.picked = index < 0 ? null : { ...picked, index };
    if (index < 0 && this.matches(":focus-within")) void this.focusPanel();
  }

  private askForHolders(): void {
    this.holders = undefined;
    void this.asking.start(async (signal) => {
      if (this.mode !== "holders") return;
      const holders = await this.measurement.holders(this.content);
      if (!signal.aborted) this.holders = holders;
    });
  }

  private askForPlacement(): void {
    if (this.mode !== "placement" || this.limit) return void this.placing.cancel();
    const onProgress = (share: number): void => {
      this.placed = share;
      this.requestUpdate();
    };
    void this.placing.start(async (signal) => {
      this.placed = 0;
      const found = await limit(this.scenario, { ...this.options, signal, onProgress, store: new KnownRuns() });
      if (!signal.aborted) this.limit = found;
    });
  }

  private colour(): Colouring {
    const { mode, view, shownReport: figures, holders } = this;
    if (mode === "placement" && this.limit) return byPlacement(view, this.limit);
    if (mode === "hits" && figures) return byHitRatio(view, figures);
    if (mode === "load" && figures) return byLoad(figures);
    return holders ? byHolders(view, holders, this.content) : { look: {} };
  }

  protected override render(): TemplateResult {
    const { view, picked, measurement } = this;
    const { look, entries = [], scale } = this.colouring;
    const panel = this.panel();
    const details = picked?.kind === "node" ? nodePanel : linkPanel;
    return html`<div class="columns">
      <div class="map card">
        <div class="row">${this.toolbar()}</div>
        ${problemNotice(measurement.job.problem ?? this.asking.problem ?? this.placing.problem)}
        <offpath-map .view=${view} .layout=${this.layout} .look=${look} .picked=${picked}
          @pick=${(event: CustomEvent<Pick | null>) => this.pick(event.detail)}></offpath-map>
        ${scale}${legend([...nodeEntries(view, look), ...entries])}
        ${
          view.notes.length > 0
            ? html`<details><summary class="muted">Notes on this network</summary>
              ${view.notes.map((note) => html`<p>${note}</p>`)}</details>`
            : nothing
        }
      </div>
      <div class="side card" role="group" aria-label="Details" tabindex="-1">
        <p class="muted">${formatValue(view.nodes.length)} nodes, ${formatValue(view.links.length)} links. Click one on the map to change it.</p>
        ${nodeField("Node", view, picked?.kind === "node" ? picked.index : undefined, (index) =>
          this.pick(index === undefined ? null : { kind: "node", index }),
        )}
        ${picked && html`<section>${details(panel, picked.index)}</section>`}
        ${problemNotice(this.editing.problem)}${this.ranking(look)}${changeList(panel)}
      </div>
    </div>`;
  }

  private toolbar(): unknown[] {
    const { mode, strategies = [], measurement, placing, address } = this;
    const kind = positionKind(this.view);
    const layouts = [kind === "geographic" ? "Geographic" : "As given", "Force-directed"];
    return [
      choiceField("Colour by", Object.values(LABELS), MODES.indexOf(mode), (index) =>
        address.set({ colour: index > 0 ? MODES[index] : undefined }, "replace"),
      ),
      mode === "holders" &&
        numberField("Content", this.content, { min: 1, max: LAST_CONTENT, whole: true }, (content) =>
          address.set({ content }, "replace"),
        ),
      this.needsRun &&
        strategies.length > 0 &&
        choiceField("Under", strategies.map(partLabel), this.strategy, (under) => address.set({ under }, "replace")),
      kind &&
        choiceField("Layout", layouts, Number(this.byForces ?? false), (index) =>
          this.dispatchEvent(new CustomEvent("layout-change", { detail: index === 1 })),
        ),
      placing.busy && progressRow(placing, "Placing…", this.placed),
      placing.stopped && html`<button @click=${this.askForPlacement}>Place again</button>`,
      measurement.job.busy && progressRow(measurement.job, "Running…", measurement.progress),
      measurement.job.stopped && html`<button @click=${() => measurement.clear()}>Run again</button>`,
    ].map((field) => field || nothing);
  }

  private ranking(look: Look): TemplateResult | typeof nothing {
    const { view } = this;
    const { ranking } = this.colouring;
    if (!ranking) return nothing;
    const row = ({ kind, index }: Pick): TemplateResult => {
      const name =
        kind === "node" ? at(view.nodes, index).name : Object.values(endsOf(view, at(view.links, index))).join(" – ");
      return html`<li class="spread">
        <button class="quiet" @click=${() => this.pick({ kind, index })}>${name}</button>
        <span class="muted">${(kind === "node" ? look.nodeWords : look.linkWords)?.(index)}</span></li>`;
    };
    return html`<section><h2>${ranking.title}</h2><ol>${ranking.picks.map(row)}</ol></section>`;
  }

  private panel(): Panel {
    const { scenario, view, shownReport: figures, farEnd } = this;
    const times = this.shownReport?.series.over_time.filter((row) => !row.warmup).map((row) => row.time_s) ?? [];
    return {
      scenario,
      view,
      figures,
      holdings: this.colouring.holdings,
      farEnd,
      measured: times.length > 0 ? [Math.min(...times), Math.max(...times)] : undefined,
      chooseFarEnd: (node) => {
        this.farEnd = node;
      },
      pick: (pick) => {
        this.pick(pick);
        void this.focusPanel();
      },
      edit: (change) => this.edit(change),
    };
  }

  private pick(pick: Pick | null): void {
    this.picked = pick;
  }

  /** Keeps the keyboard's place when the control that it was on goes away. */
  private async focusPanel(): Promise<void> {
    await this.updateComplete;
    this.renderRoot.querySelector<HTMLElement>(".side")?.focus({ preventScroll: true });
  }

  /** An edit that the simulator refuses is explained, and goes no further. */
  private edit(change: () => Scenario): void {
    void this.editing.start(async (signal) => {
      const scenario = change();
      await networkView(scenario, { ...this.options, signal });
      this.propose(scenario);
    });
  }
}

if (!customElements.get("offpath-network-editor")) customElements.define("offpath-network-editor", NetworkEditor);
