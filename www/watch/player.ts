import type { Layout } from "../network/layout";
import { messageOf } from "../ui/task";
import type { Lane } from "./lane";

/** At normal speed a typical link takes this long on the screen. */
const HOP_ON_SCREEN_MS = 800;
const STEP_ON_SCREEN_MS = 280;
/** After a stall, such as a hidden tab, the animation goes on from where it was. */
const LONGEST_FRAME_MS = 100;
/** A search for the next watched event looks at this many moments one by one, and then takes strides. */
const EXACT_MOMENTS = 200;

/** A simulation that has not answered for this long may be caught in an own rule's endless loop. */
const PATIENCE_MS = 1500;

const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");

export function motionIsWelcome(): boolean {
  return !reducedMotion.matches;
}

/** What a player needs of the element that shows it. */
export interface Screen {
  readonly speed: number;
  readonly inSight: boolean;
  readonly inspected: number | undefined;
  requestUpdate(): void;
}

/** Moves one or two lanes along one clock. */
export class Player {
  /** Simulated milliseconds since the lanes' origins. */
  elapsed = 0;
  playing = false;
  problem: string | undefined;
  isStalled = false;
  /** Everything that touches the simulations takes its turn here. */
  private turns: Promise<void> = Promise.resolve();
  private plays = 0;

  constructor(
    readonly lanes: [Lane, ...Lane[]],
    readonly layout: Layout,
    private readonly screen: Screen,
    private readonly signal: AbortSignal,
  ) {}

  get isOver(): boolean {
    return this.problem !== undefined || this.signal.aborted || this.lanes.every((lane) => lane.isOver);
  }

  async play(): Promise<void> {
    const play = ++this.plays;
    this.playing = true;
    this.screen.requestUpdate();
    let before = await nextFrame();
    while (play === this.plays && !this.isOver) {
      const now = await nextFrame();
      if (play !== this.plays) return;
      if (!motionIsWelcome() && now - before < HOP_ON_SCREEN_MS / this.screen.speed) continue;
      const onScreen = Math.min(LONGEST_FRAME_MS, now - before);
      before = now;
      if (!this.screen.inSight) continue;
      await (motionIsWelcome() ? this.inTurn(() => this.flow(onScreen)) : this.step());
    }
    if (play === this.plays) this.pause();
  }

  pause(): void {
    this.plays++;
    this.playing = false;
    this.screen.requestUpdate();
  }

  /** Goes on to the next arrival of a watched packet. */
  step(): Promise<void> {
    return this.inTurn(async () => {
      const arrival = this.nextArrival();
      if (arrival === Infinity) await this.skipTheWait();
      else await this.glideTo(arrival);
    });
  }

  /** Reads the tables of the router that the screen has chosen. */
  inspect(): Promise<void> {
    return this.inTurn(async () => {
      await Promise.all(this.lanes.map((lane) => lane.inspect(this.screen.inspected)));
    });
  }

  private inTurn(work: () => Promise<void>): Promise<void> {
    this.turns = this.turns
      .then(() => this.timed(work))
      .catch((error) => {
        if (!this.signal.aborted) this.problem ??= messageOf(error);
      })
      .then(() => this.screen.requestUpdate());
    return this.turns;
  }

  private async timed(work: () => Promise<void>): Promise<void> {
    const alarm = setTimeout(() => {
      this.isStalled = true;
      this.screen.requestUpdate();
    }, PATIENCE_MS);
    await work().finally(() => {
      clearTimeout(alarm);
      this.isStalled = false;
    });
  }

  private get running(): Lane[] {
    return this.lanes.filter((lane) => !lane.isOver);
  }

  private async flow(onScreenMs: number): Promise<void> {
    const arrival = this.nextArrival();
    if (arrival === Infinity) return this.skipTheWait();
    const target = this.elapsed + (onScreenMs / HOP_ON_SCREEN_MS) * this.lanes[0].hopMs * this.screen.speed;
    // A followed request stops at each arrival, so that its last picture is that of the moment it ends.
    await this.advanceTo(this.lanes[0].request ? Math.min(target, arrival) : target);
  }

  private async glideTo(target: number): Promise<void> {
    const from = this.elapsed;
    const started = performance.now();
    while (motionIsWelcome()) {
      const share = Math.max(0, (await nextFrame()) - started) / STEP_ON_SCREEN_MS;
      if (share >= 1) break;
      await this.advanceTo(from + (target - from) * share);
      this.screen.requestUpdate();
    }
    await this.advanceTo(target);
  }

  /** Jumps over time in which nothing that is watched moves. */
  private async skipTheWait(): Promise<void> {
    for (let moments = 0; !this.isOver; moments++) {
      const next = Math.min(...this.running.map((lane) => (lane.nextMs ?? Infinity) - lane.origin));
      const stride = moments < EXACT_MOMENTS ? 0 : this.lanes[0].hopMs / 2;
      if (await this.advanceTo(Math.max(next, this.elapsed + stride))) return;
    }
  }

  private nextArrival(): number {
    const arrivals = this.lanes.flatMap((lane) => lane.flights.map((flight) => flight.arrives_ms - lane.origin));
    return arrivals.reduce((earliest, arrival) => Math.min(earliest, arrival), Infinity);
  }

  private async advanceTo(elapsed: number): Promise<boolean> {
    const happened = await Promise.all(this.running.map((lane) => lane.advanceTo(elapsed, this.screen.inspected)));
    this.elapsed = elapsed;
    return happened.includes(true);
  }
}

function nextFrame(): Promise<number> {
  return new Promise(requestAnimationFrame);
}
