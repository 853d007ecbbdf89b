import type { Json, NetworkView, Options, RouterState, Scenario, Simulation, SimulationEvent, Step } from "../lib";
import { holderLook } from "../network/editor/colouring";
import { afterMoves, happenings } from "../network/happenings";
import type { Look } from "../network/map/look";
import { openSimulation } from "../network/open-simulation";
import { typicalDelay } from "../network/typical-delay";
import { type StoryLine, withEvent } from "./story";

/** A packet on its way along a link. */
export type Flight = Extract<SimulationEvent, { type: "send" }>;

/** Where watching begins: at time zero, after the warm-up, or at the one request that is then followed. */
export type Start = "beginning" | "measured" | number;

/** Times are whole nanoseconds in the engine; this is less than one, in milliseconds. */
const ROUNDING = 4e-7;
/** The way to a late request is run in strides of this many, so that its progress can be shown. */
const REQUESTS_IN_A_STRIDE = 20_000;
const MOST_ENDINGS = 8;
const LONGEST_TRAIL = 600;

const changesNetwork = ({ type }: SimulationEvent): boolean => ["link", "node", "moved"].includes(type);

/** One simulation on the screen. It never runs ahead of the time shown, so its tables are those of that time. */
export class Lane {
  /** The network, with its consumers and producers where they are now. */
  view: NetworkView;
  /** The time that a typical link takes. */
  readonly hopMs: number;
  /** The request that is followed, if any; otherwise all traffic is watched. */
  readonly request: number | undefined;
  origin = 0;
  time = 0;
  nextMs: number | null = 0;
  /** Watched packets, and the others. */
  flights: Flight[] = [];
  otherFlights: Flight[] = [];
  /** Every packet of the followed request so far. */
  trail: Flight[] = [];
  /** The nodes to mark for a hit, each until a time. */
  readonly hits = new Map<number, number>();
  /** The latest events that ended a watched request, the newest first. */
  endings: SimulationEvent[] = [];
  /** The first event of the followed request. */
  opening: SimulationEvent | undefined;
  story: StoryLine[] = [];
  /** While all traffic is watched: the failures, recoveries, moves and refusals so far. */
  incidents: StoryLine[] = [];
  hasNacks = false;
  latestRequest = 0;
  look: Look = {};
  router: { node: number; state: RouterState } | undefined;
  private openChunks = 0;

  private constructor(
    readonly strategy: Json,
    private readonly scenario: Scenario,
    readonly simulation: Simulation,
    start: Start,
  ) {
    this.view = simulation.network;
    this.hopMs = typicalDelay(this.view);
    this.request = typeof start === "number" ? start : undefined;
  }

  static async open(
    scenario: Scenario,
    strategy: Json,
    start: Start,
    { onProgress, ...options }: Options & { signal: AbortSignal; onProgress(share: number): void },
  ): Promise<Lane> {
    const simulation = await openSimulation({ ...scenario, strategy }, options);
    const lane = new Lane(strategy, scenario, simulation, start);
    await lane.goTo(lane.request ?? (start === "measured" ? simulation.warmupRequests + 1 : 1), onProgress);
    return lane;
  }

  get lastRequest(): number {
    return this.simulation.warmupRequests + this.simulation.requests;
  }

  get isInWarmUp(): boolean {
    return (this.request ?? this.latestRequest) <= this.simulation.warmupRequests;
  }

  /** The event that ended the followed request: that of its last chunk. */
  get ending(): SimulationEvent | undefined {
    return this.request !== undefined && this.openChunks <= 0 ? this.endings[0] : undefined;
  }

  get isOver(): boolean {
    return (this.ending !== undefined || this.nextMs === null) && this.flights.length === 0;
  }

  private async goTo(request: number, onProgress: (share: number) => void): Promise<void> {
    if (request > this.lastRequest) throw new Error(`This scenario has only ${this.lastRequest} requests.`);
    for (let passed = REQUESTS_IN_A_STRIDE; passed < request; passed += REQUESTS_IN_A_STRIDE) {
      await this.simulation.advanceToRequest(passed);
      onProgress(passed / request);
    }
    this.nextMs = (await this.simulation.advanceToRequest(request)).next_ms;
    await this.simulation.listen(this.request ? "words" : "packets");
    while (this.latestRequest < request && this.nextMs !== null) {
      this.origin = this.nextMs;
      await this.advanceTo(0);
    }
    await this.updateLook();
  }

  /** Runs to so many milliseconds after the origin, and tells whether anything that is watched happened. */
  async advanceTo(elapsed: number, inspected?: number): Promise<boolean> {
    const time = this.origin + elapsed;
    const isDue = this.nextMs !== null && this.nextMs <= time + ROUNDING;
    const step: Step | undefined = isDue ? await this.simulation.advanceToTime(time) : undefined;
    const events = step?.events ?? [];
    if (this.request !== undefined) this.opening ??= events.find((event) => this.watches(event));
    if (step) await this.inspect(inspected);
    const hadFlights = this.flights.length;
    this.time = time;
    this.nextMs = step ? step.next_ms : this.nextMs;
    for (const event of events) this.hear(event);
    this.forgetThePast();
    const changesLook = (event: SimulationEvent): boolean =>
      changesNetwork(event) || (this.request !== undefined && event.type === "store");
    if (events.some(changesLook)) await this.updateLook();
    return hadFlights !== this.flights.length || events.some((event) => this.watches(event));
  }

  async inspect(node: number | undefined): Promise<void> {
    const state = node === undefined ? undefined : await this.simulation.routerState(node, this.opening?.content);
    this.router = state && node !== undefined ? { node, state } : undefined;
  }

  private watches(event: SimulationEvent): boolean {
    return this.request === undefined || event.request === this.request;
  }

  private hear(event: SimulationEvent): void {
    this.latestRequest = Math.max(this.latestRequest, event.request);
    if (event.type === "send") (this.watches(event) ? this.flights : this.otherFlights).push(event);
    this.hasNacks ||= event.type === "nacked" || (event.type === "send" && event.packet === "nack");
    if (this.request === undefined && (changesNetwork(event) || event.type === "nacked")) {
      this.incidents = withEvent(this.incidents, event, event.time_ms);
    }
    if (this.opening && changesNetwork(event)) this.story = withEvent(this.story, event, event.time_ms - this.origin);
    if (!this.watches(event)) return;
    const isEnding = event.type === "done" || event.type === "failed";
    if (isEnding) {
      const others = this.endings.filter(({ request }) => request !== event.request);
      this.endings = [event, ...others].slice(0, MOST_ENDINGS);
    }
    if (event.type === "lookup" && event.hit)
      this.hits.set(event.node, this.request ? Infinity : event.time_ms + this.hopMs);
    if (this.request === undefined) return;
    this.openChunks += Number(event.type === "start") - Number(isEnding);
    if (event.type === "send") this.trail.push(event);
    this.story = withEvent(this.story, event, event.time_ms - this.origin);
  }

  private forgetThePast(): void {
    const isOnItsWay = (flight: Flight): boolean => flight.arrives_ms > this.time + ROUNDING;
    this.flights = this.flights.filter(isOnItsWay);
    this.otherFlights = this.otherFlights.filter(isOnItsWay);
    this.trail = this.trail.slice(-LONGEST_TRAIL);
    for (const [node, until] of this.hits) if (until <= this.time) this.hits.delete(node);
  }

  private async updateLook(): Promise<void> {
    const now = (this.time + ROUNDING) / 1000;
    this.view = afterMoves(this.simulation.network, this.scenario, now);
    const content = this.opening?.content;
    const holders = content ? holderLook(this.view, await this.simulation.holders(content), content) : {};
    this.look = { ...holders, ...happenings(this.view, this.scenario, now) };
  }
}
