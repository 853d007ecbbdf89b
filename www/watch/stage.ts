import { html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import { kindOf, partLabel, strategyName } from "../charts/strategies";
import type { Json, SimulationEvent } from "../lib";
import { choiceField, fieldStyles, nodeField, numberField } from "../network/fields";
import { layOut } from "../network/layout";
import { at } from "../network/layout/point";
import { dot, type LegendEntry, legend, legendStyles, nodeEntries } from "../network/legend";
import type { Scene } from "../network/map/draw";
import { ViewState } from "../state/view-state";
import { controls } from "../ui/controls";
import { problemNotice, progressRow, Task } from "../ui/task";
import { theme } from "../ui/theme";
import "../network/map/map";
import type { Pick } from "../network/map/picking";
import { byValue, ScenarioElement } from "../network/scenario-element";
import { drawTraffic } from "./draw-traffic";
import type { Cue } from "./examples/example";
import { glossary } from "./glossary";
import { Lane, type Start } from "./lane";
import { hitEntry, packetEntries } from "./packets";
import { endingList, outcome, routerTables, storyList } from "./panels";
import { type Place, placeIn, wordsFor } from "./place";
import { motionIsWelcome, Player, type Screen } from "./player";
import { stageStyles } from "./styles";
import { clock, clockTime, speedField, transport } from "./transport";

/** The animation with its controls. It shows one of `strategies`, and offers the others beside it. */
export class Stage extends ScenarioElement implements Screen {
  static override properties = {
    cue: byValue,
    start: { state: true },
    shown: { state: true },
    beside: { state: true },
    speed: { state: true },
    picked: { state: true },
    heldEndings: { state: true },
    progress: { state: true },
  };

  static override styles = [theme, controls, legendStyles, fieldStyles, stageStyles];

  /** Fixes what is shown, as a guide does, and takes the choices away. */
  declare cue: Cue | undefined;
  /** Whether the address keeps the choices. An embed has no address of its own. */
  isInAddress = false;
  speed = 1;
  inSight = true;
  /** In the warm-up the caches are still empty, and some strategies do not look off the path at all. */
  private start: Start = "measured";
  private progress = 0;
  private shown = 0;
  private beside: number | undefined;
  private picked: Pick | null = null;
  /** The list of requests keeps still while the pointer or the keyboard is in it. */
  private heldEndings: SimulationEvent[] | undefined;
  private player: Player | undefined;

  private readonly opening = new Task(this);
  private readonly address = new ViewState(this);
  private readonly sight = new IntersectionObserver((entries) => {
    this.inSight = entries.at(-1)?.isIntersecting ?? true;
  });

  get inspected(): number | undefined {
    return this.picked?.index;
  }

  private get inspectedName(): string | undefined {
    return this.player?.lanes[0].view.nodes[this.inspected ?? -1]?.name;
  }

  private get keepsPlace(): boolean {
    return this.isInAddress && !this.cue;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.sight.observe(this);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.sight.disconnect();
  }

  protected override willUpdate(changed: PropertyValues): void {
    const hasChanged = (...names: string[]): boolean => names.some((name) => changed.has(name));
    if (hasChanged("scenario", "cue") && !this.keepsPlace) {
      this.start = this.cue?.request ?? (this.start === "beginning" ? "beginning" : "measured");
    }
    if (hasChanged("strategies", "cue") && !this.keepsPlace) {
      this.shown = this.ownStrategy;
      this.beside = this.cue?.beside ? 1 : undefined;
    }
    if (this.keepsPlace) {
      const { start, shown = this.ownStrategy, beside } = placeIn(this.address, this.strategies?.length ?? 0);
      Object.assign(this, { start, shown, beside });
    }
    if (hasChanged("scenario", "strategies", "files", "allowCode", "cue", "start", "shown", "beside")) this.open();
    else if (hasChanged("picked")) void this.player?.inspect();
  }

  private open(play = motionIsWelcome()): void {
    const { scenario, strategies = [], start, cue } = this;
    const strategy = strategies[this.shown];
    const other = typeof start === "number" ? strategies[this.beside ?? -1] : undefined;
    if (!scenario || strategy === undefined) return;
    const pickedName = cue ? cue.router : this.keepsPlace ? this.address.get("router") : this.inspectedName;
    this.progress = 0;
    void this.opening.start(async (signal) => {
      const options = { ...this.options, signal, onProgress: (progress: number) => this.set({ progress }) };
      const open = (part: Json): Promise<Lane> => Lane.open(scenario, part, start, options);
      const lanes = await Promise.all([open(strategy), ...(other === undefined ? [] : [open(other)])]);
      const layout = await layOut(lanes[0].view, scenario, { signal });
      signal.throwIfAborted();
      const index = lanes[0].view.nodes.findIndex(({ name }) => name === pickedName);
      this.picked = index < 0 ? null : { kind: "node", index };
      this.set({ heldEndings: undefined, progress: 0 });
      this.player = new Player(lanes, layout, this, signal);
      await this.player.inspect();
      if (play) void this.player.play();
    });
  }

  protected override render(): TemplateResult {
    const { player, opening } = this;
    if (opening.problem || opening.stopped) return this.halted();
    if (!player) return html`<div class="waiting">${progressRow(opening, "Setting up…", this.progress)}</div>`;
    const [lane] = player.lanes;
    const content = lane.opening?.content;
    const holding: LegendEntry[] = content ? [[dot("green"), `Holds content ${content}`]] : [];
    const hasNacks = player.lanes.some((each) => each.hasNacks);
    const isWaiting = opening.busy || player.isStalled;
    return html`<div class="stage ${this.cue ? "guided" : ""}" aria-busy=${opening.busy}>
      <div class="row">
        ${transport(player, player.isOver && !opening.busy, (play) => this.open(play))}
        ${speedField(this.speed, (speed) => this.set({ speed }))}
        <div class="pace">${isWaiting ? progressRow(opening, "Running…", this.progress) : clock(player)}</div>
      </div>
      ${this.cue ? nothing : html`<div class="row">${this.choices(lane)}</div>`}
      ${problemNotice(player.problem)}
      ${guard([lane.look, hasNacks], () => legend([...packetEntries(hasNacks), hitEntry, ...nodeEntries(lane.view, lane.look), ...holding]))}
      <div class="lanes">${player.lanes.map((each) => this.lane(each, player))}</div>
      ${glossary}
    </div>`;
  }

  /** There is nothing to show, so this offers the ways to try something else. */
  private halted(): TemplateResult {
    const { problem } = this.opening;
    const startOver = (): void => {
      this.set({ start: this.cue?.request ?? "beginning", beside: undefined });
      this.open();
    };
    return html`<div class="stage">
      ${problem ? problemNotice(problem) : html`<p class="notice" role="status">Cancelled.</p>`}
      <div class="row"><button @click=${startOver}>Start from the beginning</button>${this.strategyField()}</div>
    </div>`;
  }

  private strategyField(): TemplateResult | typeof nothing {
    const { cue, strategies = [] } = this;
    if (cue || strategies.length < 2) return nothing;
    return choiceField("Strategy", strategies.map(partLabel), this.shown, (shown) => this.set({ shown }));
  }

  private choices(lane: Lane): unknown[] {
    const { strategies = [], start } = this;
    const request = typeof start === "number" ? start : undefined;
    const [jump, to]: [string, Start] = request
      ? ["Back to all traffic", lane.isInWarmUp ? "beginning" : "measured"]
      : lane.isInWarmUp
        ? ["Skip the warm-up", "measured"]
        : ["Watch the warm-up", "beginning"];
    const goTo = (place: Start): void => (place === start ? this.open() : this.set({ start: place }));
    return [
      this.strategyField(),
      numberField("Follow request", request, { min: 1, max: lane.lastRequest, whole: true }, goTo),
      request &&
        strategies.length > 1 &&
        choiceField("Beside it", ["Nothing", ...strategies.map(partLabel)], (this.beside ?? -1) + 1, (index) =>
          this.set({ beside: index === 0 ? undefined : index - 1 }),
        ),
      nodeField("Router", lane.view, this.inspected, (index) =>
        this.set({ picked: index === undefined ? null : { kind: "node", index } }),
      ),
      (request || lane.simulation.warmupRequests) &&
        html`<button class="quiet" @click=${() => goTo(to)}>${jump}</button>`,
    ].map((field) => field || nothing);
  }

  private lane(lane: Lane, player: Player): TemplateResult {
    const { view, router, story, ending } = lane;
    // An example's parameters are only there to keep it short.
    const name = this.cue ? strategyName(kindOf(lane.strategy)) : partLabel(lane.strategy);
    const routerName = router && at(view.nodes, router.node).name;
    const overlay = (scene: Scene): void => drawTraffic(scene, lane, motionIsWelcome());
    const pick = ({ detail }: CustomEvent<Pick | null>): void =>
      this.set({ picked: detail?.kind === "node" ? detail : null });
    return html`<div class="lane" role="group" aria-label=${name}>
      <div class="map">
        <h3>${name}${ending && html`: ${outcome(ending, view, lane.origin)}`}</h3>
        <offpath-map label="Packets under ${name}" .view=${view} .layout=${player.layout} .look=${lane.look}
          .picked=${this.picked} .overlay=${overlay} @pick=${pick}></offpath-map>
      </div>
      <div class="notes">
        <p class="whose" aria-hidden="true">${name}</p>
        ${lane.request ? guard([story], () => storyList(story, view, `Decisions under ${name}`)) : nothing}
        ${
          router
            ? html`<div class="router"><h3>Inside ${routerName}</h3>
              ${guard([router], () => routerTables(router.state, `Tables of ${routerName} under ${name}`, lane.opening?.content))}</div>`
            : html`<p class="muted">Click a router to see its cache and tables.</p>`
        }
        ${lane.request ? nothing : this.latestRequests(lane)}
        ${guard([lane.incidents], () => this.incidents(lane))}
      </div>
    </div>`;
  }

  private incidents({ incidents, view }: Lane): TemplateResult | typeof nothing {
    if (incidents.length === 0) return nothing;
    const title = "Failures, moves and Nacks";
    return html`<div class="incidents"><h4>${title}</h4>${storyList(incidents, view, title, clockTime)}</div>`;
  }

  private latestRequests(lane: Lane): TemplateResult {
    const endings = this.player?.playing ? (this.heldEndings ?? lane.endings) : lane.endings;
    const hold = (): void => this.set({ heldEndings: endings.length > 0 ? endings : undefined });
    const release = (): void => this.set({ heldEndings: undefined });
    return html`<div @pointerenter=${hold} @focusin=${hold} @pointerleave=${release} @focusout=${release}>
      <h4>Latest requests</h4>
      ${guard([endings], () => endingList(endings, lane.view, (start) => this.set({ start })))}
    </div>`;
  }

  private set(state: Partial<Choices>): void {
    Object.assign(this, state);
    if (!this.keepsPlace) return;
    const router = "picked" in state ? { router: this.inspectedName } : {};
    this.address.set({ ...wordsFor(state), ...router }, "start" in state ? "push" : "replace");
  }
}

interface Choices extends Place {
  shown: number;
  speed: number;
  progress: number;
  picked: Pick | null;
  heldEndings: SimulationEvent[] | undefined;
}

if (!customElements.get("offpath-stage")) customElements.define("offpath-stage", Stage);
