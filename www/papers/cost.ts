// What a figure's experiments cost, so that nobody starts a long one unawares.

import { type Experiment, type FigureOutcome, paperOutcome, paperPlan } from "../lib";
import { asExperiment, type ExperimentDocument, withSetting } from "../state/experiment";
import { getAt, keysOf } from "../state/json";
import { counted } from "../ui/status";

const ROUGH = new Intl.NumberFormat("en", { notation: "compact", compactDisplay: "long", maximumSignificantDigits: 2 });

type Tunings = FigureOutcome["tunings"];

/** A figure's experiments at both scales. */
export interface Plans {
  quick: Experiment[];
  full: Experiment[];
  /** What is said of the full scale alone, such as its need for memory. */
  fullNotes: string[];
  fullTunings: Tunings;
}

export async function plansOf(paper: string, figure: string): Promise<Plans> {
  const at = async (scale: "quick" | "full"): Promise<[Experiment[], string[], Tunings]> => {
    const experiments = await paperPlan({ paper, figure, scale });
    // A figure with no experiments is the model's, and asking for its notes would work it all out.
    if (experiments.length === 0) return [[], [], []];
    const { notes, tunings } = await paperOutcome({ paper, figure, scale }, []);
    return [experiments, notes, tunings];
  };
  const [quick, quickNotes] = await at("quick");
  const [full, notes, fullTunings] = await at("full");
  return { quick, full, fullTunings, fullNotes: notes.filter((note) => !quickNotes.includes(note)) };
}

/** One document for each combination of the varied values. */
function pointsOf(experiment: Experiment): ExperimentDocument[] {
  const whole = asExperiment(experiment);
  return Object.entries(whole.vary).reduce(
    (points, [path, values]) => points.flatMap((point) => values.map((value) => withSetting(point, path, value))),
    [whole],
  );
}

/** An experiment whose seeds must be read one by one varies them, in place of having several runs. */
export function seedCount({ runs = 1, vary }: Experiment): number {
  return runs * (vary?.seed?.length ?? 1);
}

export function runCount(experiments: Experiment[]): number {
  return experiments.flatMap(pointsOf).reduce((sum, point) => sum + point.runs, 0);
}

/** In runs of full length. */
export function tuningCount(tunings: Tunings): number {
  return tunings.reduce((sum, { options }) => sum + options.budget, 0);
}

/** Warm-up included, and each chunk counting as one. */
function requestCount(experiments: Experiment[]): number {
  return experiments.flatMap(pointsOf).reduce((sum, { scenario, runs }) => {
    const count = (path: string): number => Number(getAt(scenario, keysOf(path))) || 0;
    const downloads = count("workload.warmup_requests") + count("workload.requests");
    return sum + runs * downloads * (count("catalog.chunks") || 1);
  }, 0);
}

export function durationText(seconds: number): string {
  if (seconds < 90) return counted(Math.max(1, Math.round(seconds)), "second");
  if (seconds < 90 * 60) return counted(Math.round(seconds / 60), "minute");
  return counted(Math.round(seconds / 3600), "hour");
}

/** `quickSeconds` is how long the quick scale took in this browser, if it has run. */
export function costText({ full, quick, fullNotes, fullTunings }: Plans, quickSeconds?: number): string {
  const requests = requestCount(full);
  const ratio = requests / requestCount(quick);
  const size = `${fullNotes.join(" ")} In all it is ${counted(runCount(full), "run")} and about ${ROUGH.format(requests)} requests, ${ROUGH.format(ratio)} times as many as quick scale.`;
  // A tuning lengthens its own warm-up, so the quick runs tell little of its time.
  if (fullTunings.length > 0) return `${size} Tuning adds up to ${counted(tuningCount(fullTunings), "longer run")}.`;
  if (quickSeconds === undefined) return size;
  return `${size} At the pace of the quick runs here, that takes ${durationText(ratio * quickSeconds)}; larger catalogs and tables can make it several times longer.`;
}
