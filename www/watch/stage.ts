import { html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import { controls } from "../charts/controls";
import { formatValue } from "../charts/format";
import { partLabel } from "../charts/strategies";
import { theme } from "../charts/theme";
import type { Json, SimulationEvent } from "../lib";
import { choiceField, fieldStyles, nodeField, numberField } from "../network/fields";
import { Job, problemNotice } from "../network/job";
import { layOut } from "../network/layout";
import { at } from "../network/layout/point";
import { dot, type LegendEntry, legend, legendStyles, nodeEntries } from "../network/legend";
import type { Scene } from "../network/map/draw";
import "../network/map/map";
import type { Pick } from "../network/map/picking";
import { byValue, ScenarioElement } from "../network/scenario-element";
import { drawTraffic } from "./draw-traffic";
import type { Cue } from "./examples/example";
import { Lane, type Start } from "./lane";
import { hitEntry, packetEntries } from "./packets";
import { endingList, routerTables, storyList } from "./panels";
import { motionIsWelcome, Player, type Screen } from "./player";
import { outcomeWords } from "./story";
import { stageStyles } from "./styles";

const SPEEDS = [0.25, 0.5, 1, 2, 4, 16, 64, 256];
const SECONDS = new Intl.NumberFormat("en", { minimumFractionDigits: 3, maximumFractionDigits: 3 });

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
  };

  static override styles = [theme, controls, legendStyles, fieldStyles, stageStyles];

  /** Fixes the request and the strategy, as a guide does. */
  declare cue: Cue | undefined;
  speed = 1;
  inSight = true;
  private start: Start = "beginning";
  private shown = 0;
  private beside: number | undefined;
  private picked: Pick | null = null;
  /** The list of requests keeps still while the pointer or the keyboard is in it. */
  private heldEndings: SimulationEvent[] | undefined;
  private player: Player | undefined;

  private readonly opening = new Job(this);
  private readonly sight = new IntersectionObserver((entries) => {
    this.inSight = entries.at(-1)?.isIntersecting ?? true;
  });

  get inspected(): number | undefined {
    return this.picked?.index;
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
    if (hasChanged("scenario", "cue")) {
      this.start = this.cue?.request ?? (this.start === "measured" ? "measured" : "beginning");
    }
    if (hasChanged("strategies", "cue")) {
      this.shown = this.ownStrategy;
      this.beside = this.cue?.beside ? 1 : undefined;
    }
    if (hasChanged("scenario", "strategies", "files", "allowCode", "cue", "start", "shown", "beside")) this.open();
    else if (hasChanged("picked")) void this.player?.inspect();
  }

  private open(play = motionIsWelcome()): void {
    const { scenario, strategies = [], start, cue } = this;
    const strategy = strategies[this.shown];
    const other = typeof start === "number" ? strategies[this.beside ?? -1] : undefined;
    if (!scenario || strategy === undefined) return;
    const pickedName = cue ? cue.router : this.player?.lanes[0].view.nodes[this.inspected ?? -1]?.name;
    void this.opening.start(async (signal) => {
      const open = (part: Json): Promise<Lane> => Lane.open(scenario, part, start, { ...this.options, signal });
      const lanes = await Promise.all([open(strategy), ...(other === undefined ? [] : [open(other)])]);
      const layout = await layOut(lanes[0].view, scenario, { signal });
      signal.throwIfAborted();
      const index = lanes[0].view.nodes.findIndex(({ name }) => name === pickedName);
      this.picked = index < 0 ? null : { kind: "node", index };
      this.heldEndings = undefined;
      this.player = new Player(lanes, layout, this, signal);
      await this.player.inspect();
      if (play) void this.player.play();
    });
  }

  protected override render(): TemplateResult {
    const { player, opening } = this;
    const problem = opening.problem ?? player?.problem;
    if (!player)
      return html`${problem ? problemNotice(problem) : html`<p class="waiting muted">Setting up the network…</p>`}`;
    const [lane] = player.lanes;
    const content = lane.opening?.content;
    const holding: LegendEntry[] = content ? [[dot("green"), `Holds content ${content}`]] : [];
    return html`<div class="stage" aria-busy=${opening.busy}>
      <div class="row">${this.transport(player)}</div>
      <div class="row">${this.choices(lane)}</div>
      ${problemNotice(problem)}
      ${guard([lane.look], () => legend([...packetEntries(), hitEntry, ...nodeEntries(lane.view, lane.look), ...holding]))}
      <div class="lanes" ?hidden=${opening.problem}>${player.lanes.map((each) => this.lane(each, player))}</div>
    </div>`;
  }

  private transport(player: Player): TemplateResult {
    const [lane] = player.lanes;
    const isOver = player.isOver && !this.opening.busy;
    const toggle = (): void => {
      if (isOver) this.open(true);
      else if (player.playing) player.pause();
      else void player.play();
    };
    const step = (): void => {
      player.pause();
      void player.step();
    };
    const inWarmUp = lane.latestRequest <= lane.simulation.warmupRequests;
    const clock = lane.request
      ? `${player.elapsed.toFixed(1)} ms since the request`
      : `${SECONDS.format(lane.time / 1000)} s, request ${formatValue(lane.latestRequest)} of ${formatValue(lane.lastRequest)}`;
    return html`
      <div class="row transport">
        <button class="primary" @click=${toggle}>${isOver ? "Replay" : player.playing ? "Pause" : "Play"}</button>
        <button @click=${step}>Step</button>
        <button @click=${() => this.open(false)}>Rewind</button>
      </div>
      ${choiceField(
        "Speed",
        SPEEDS.map((speed) => `${speed}×`),
        SPEEDS.indexOf(this.speed),
        (index) => this.set({ speed: at(SPEEDS, index) }),
      )}
      ${
        inWarmUp && !lane.request
          ? html`<button @click=${() => this.set({ start: "measured" })}>Skip the warm-up</button>`
          : nothing
      }
      <span class="clock muted">${this.opening.busy ? "Running up to that point…" : `${clock}${inWarmUp ? " (warm-up)" : ""}`}</span>`;
  }

  private choices(lane: Lane): unknown[] {
    const { cue, strategies = [], start } = this;
    const names = strategies.map(partLabel);
    const request = typeof start === "number" ? start : undefined;
    const backToAll = (): void =>
      this.set({ start: (request ?? 0) > lane.simulation.warmupRequests ? "measured" : "beginning" });
    return [
      !cue && names.length > 1 && choiceField("Strategy", names, this.shown, (shown) => this.set({ shown })),
      !cue &&
        numberField("Follow request", request, { min: 1, max: lane.lastRequest, whole: true }, (start) =>
          this.set({ start }),
        ),
      request &&
        names.length > 1 &&
        choiceField("Beside it", ["Nothing", ...names], (this.beside ?? -1) + 1, (index) =>
          this.set({ beside: index === 0 ? undefined : index - 1 }),
        ),
      nodeField("Router", lane.view, this.inspected, (index) =>
        this.set({ picked: index === undefined ? null : { kind: "node", index } }),
      ),
      !cue && request && html`<button class="quiet" @click=${backToAll}>Back to all traffic</button>`,
    ].map((field) => field || nothing);
  }

  private lane(lane: Lane, player: Player): TemplateResult {
    const { view, router, story, endings } = lane;
    const name = partLabel(lane.strategy);
    const routerName = router && at(view.nodes, router.node).name;
    const ending = lane.request ? endings[0] : undefined;
    const overlay = (scene: Scene): void => drawTraffic(scene, lane, motionIsWelcome());
    const pick = ({ detail }: CustomEvent<Pick | null>): void =>
      this.set({ picked: detail?.kind === "node" ? detail : null });
    return html`<div class="lane" role="group" aria-label=${name}>
      <div class="map">
        <h3>${name}${ending && html`<span class="muted">: ${outcomeWords(ending, view, lane.origin)}</span>`}</h3>
        <offpath-map label="Packets under ${name}" .view=${view} .layout=${player.layout} .look=${lane.look}
          .picked=${this.picked} .overlay=${overlay} @pick=${pick}></offpath-map>
      </div>
      <div class="notes">
        ${lane.request ? guard([story], () => storyList(story, view, `Decisions under ${name}`)) : nothing}
        ${
          router
            ? html`<div class="router"><h3>Inside ${routerName}</h3>
              ${guard([router], () => routerTables(router.state, `Tables of ${routerName} under ${name}`))}</div>`
            : html`<p class="muted">Click a router to see its cache and tables.</p>`
        }
        ${lane.request ? nothing : this.latestRequests(lane)}
      </div>
    </div>`;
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
  }
}

interface Choices {
  start: Start;
  shown: number;
  beside: number | undefined;
  speed: number;
  picked: Pick | null;
  heldEndings: SimulationEvent[] | undefined;
}

if (!customElements.get("offpath-stage")) customElements.define("offpath-stage", Stage);
