import { type ExperimentResult, sweep } from "../../lib";
import { Job, type JobInputs } from "../../state/job";
import type { KnownRuns } from "../../state/known-runs";
import type { Workspace } from "../state/workspace";
import { type Failure, failuresOf } from "./failures";

/** The runs of the workspace's experiment, or the saved result that stands in for them. */
export class Comparison {
  readonly runs: Job<ExperimentResult>;
  failures: Failure[] = [];

  private store: KnownRuns | undefined;
  private seen: ExperimentResult | undefined;

  constructor(
    private readonly workspace: Workspace,
    onChange: () => void,
  ) {
    this.runs = new Job(onChange);
  }

  /** The result of the present settings, as far as it has come. */
  get result(): ExperimentResult | undefined {
    return this.runs.stale ? undefined : this.runs.value;
  }

  get knownRuns(): number {
    return this.store?.found ?? 0;
  }

  /** Starts or drops work, so that it is the workspace's. */
  follow(): void {
    const { workspace, runs } = this;
    const { experiment, files, view, saved, isHeld } = workspace;
    const inputs: JobInputs = [experiment, files, saved];
    if (saved) {
      runs.ensure(inputs, async () => saved.result);
    } else if (view === "compare" && !isHeld) {
      runs.ensure(inputs, (job) => {
        this.store = workspace.knownRuns();
        return sweep({ limit: true, ...experiment }, { ...job, files, allowCode: true, store: this.store });
      });
    } else {
      runs.forgetUnless(inputs);
    }
    // The list keeps its identity until it changes, or the form would be drawn again at every step.
    if (this.result !== this.seen) this.failures = this.result ? failuresOf(this.result) : [];
    this.seen = this.result;
  }
}
