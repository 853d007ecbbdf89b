import type { ReactiveControllerHost } from "lit";
import type { Options, Report, Scenario, Simulation } from "../../lib";
import { Task } from "../../ui/task";
import { openSimulation } from "../open-simulation";

const EVENTS_IN_A_SLICE = 500_000;

/** One run of a scenario, kept open at its end so that its caches can be asked who holds what. */
export class Measurement {
  readonly job: Task;
  progress = 0;
  report: Report | undefined;
  private simulation: Simulation | undefined;

  constructor(private readonly host: ReactiveControllerHost) {
    this.job = new Task(host);
  }

  get isIdle(): boolean {
    return !this.job.busy && !this.job.problem && !this.job.stopped && !this.report;
  }

  clear(): void {
    this.job.cancel();
    this.report = this.simulation = undefined;
  }

  start(scenario: Scenario, options: Options): void {
    void this.job.start(async (signal) => {
      this.report = this.simulation = undefined;
      this.progress = 0;
      const simulation = await openSimulation(scenario, { ...options, signal });
      await simulation.listen(null);
      for (let finished = false; !finished; ) {
        ({ finished, progress: this.progress } = await simulation.advance(EVENTS_IN_A_SLICE));
        this.host.requestUpdate();
      }
      this.report = await simulation.report();
      this.simulation = simulation;
    });
  }

  async holders(content: number): Promise<number[] | undefined> {
    return this.simulation?.holders(content);
  }
}
