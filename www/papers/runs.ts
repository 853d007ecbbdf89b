import type { FigureChoice, Files } from "../lib";
import { Job } from "../state/job";
import { type FigureRun, runFigure } from "./run-figure";

const keyOf = ({ paper, figure, scale }: FigureChoice): string => `${scale} ${paper} ${figure}`;

/** Every figure that has been started. A quick one runs only while it is shown; a full one goes on to its end. */
export class Runs {
  onChange: (() => void) | undefined;
  private readonly jobs = new Map<string, Job<FigureRun>>();
  private shownQuick: string | undefined;

  find(choice: FigureChoice): Job<FigureRun> | undefined {
    return this.jobs.get(keyOf(choice));
  }

  /** Runs a quick figure unless it has run with these maps. A full one waits for `start`, because it is costly. */
  show(choice: FigureChoice, maps: Files): void {
    if (keyOf(choice) !== this.shownQuick) this.leave();
    if (choice.scale !== "quick") return;
    this.shownQuick = keyOf(choice);
    this.jobFor(choice).ensure([Object.keys(maps), ...Object.values(maps)], (job) => runFigure(choice, maps, job));
  }

  /** `maps` is asked at every start, so that "Run again" takes the ones that are there by then. */
  start(choice: FigureChoice, maps: () => Files): void {
    void this.jobFor(choice).start((job) => runFigure(choice, maps(), job));
  }

  /** Drops the quick figure that was shown, unless it has ended. */
  leave(): void {
    const key = this.shownQuick ?? "";
    const job = this.jobs.get(key);
    this.shownQuick = undefined;
    if (!job || job.status === "done") return;
    this.jobs.delete(key);
    job.cancel();
  }

  private jobFor(choice: FigureChoice): Job<FigureRun> {
    const job = this.find(choice) ?? new Job<FigureRun>(() => this.onChange?.());
    this.jobs.set(keyOf(choice), job);
    return job;
  }
}
