// The parts of the view that show one figure's run.

import { html, nothing, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import "../charts/chart";
import { valueLabels } from "../charts/labels";
import type { ChartSpec } from "../charts/spec";
import type { Experiment, FigureOutcome } from "../lib";
import { viewFragment } from "../state/address";
import { download } from "../ui/download";
import { fire } from "../ui/fire";
import { counted } from "../ui/status";
import { chartsOf, type Showing } from "./charts";
import { durationText, runCount } from "./cost";
import type { FigureRun } from "./run-figure";

const MOST_FAILURES_SHOWN = 3;

export function doneText(run: FigureRun | undefined): string {
  if (run?.seconds === undefined) return "Done.";
  const runs = counted(runCount(run.experiments), "run");
  const { failed_runs: failed, tunings } = run.outcome;
  const work = tunings.length > 0 ? `${runs} and ${counted(tunings.length, "tuning")}` : runs;
  if (failed > 0) return tunings.length > 0 ? `Some of ${work} failed.` : `${failed} of ${runs} failed.`;
  return `Done: ${work} in ${durationText(run.seconds)}.`;
}

/** What was shrunk, which network was used, and what the runs warn of. */
export function remarks({ notes, warnings }: FigureOutcome): TemplateResult {
  const failures = warnings.filter((text) => text.startsWith("A run failed"));
  const others = warnings.filter((text) => !failures.includes(text));
  return html`<ul class="remarks muted" aria-label="How this figure was made">${notes.map((note) => html`<li>${note}</li>`)}</ul>
    ${failures.slice(0, MOST_FAILURES_SHOWN).map((text) => html`<p class="notice error" role="alert">${text}</p>`)}
    ${
      others.length > 0
        ? html`<details class="remarks muted">
            <summary>${counted(others.length, "note")} from the runs</summary>
            <ul>${others.map((text) => html`<li>${text}</li>`)}</ul>
          </details>`
        : nothing
    }`;
}

function chartCard(spec: ChartSpec): TemplateResult {
  return spec.series.length > 0
    ? html`<offpath-chart class="card ${spec.kind}" .spec=${spec}></offpath-chart>`
    : html`<div class="card waiting muted ${spec.kind}">${spec.title}: no numbers yet</div>`;
}

export function chartGrid(run: FigureRun, showing: Showing): unknown {
  // Progress redraws the view far more often than the numbers change.
  const draw = (): TemplateResult => {
    const charts = chartsOf(run, showing);
    const inPairs = charts.length === 4 || charts.some((chart) => chart.kind === "scatter");
    return html`<div class="grid ${inPairs ? "pairs" : ""}">${charts.map(chartCard)}</div>`;
  };
  return guard([run, showing.finished, showing.intervals], draw);
}

/** Series that differ in different settings cannot be one experiment, so a figure may have several. */
function openButtons(host: EventTarget, experiments: Experiment[]): TemplateResult {
  const button = (experiment: Experiment, text: string): TemplateResult => {
    const path = experiment.baseline ?? "";
    const series = valueLabels(path, experiment.vary?.[path] ?? []).join("; ");
    return html`<button title="${series}. It replaces your settings; Back undoes that."
      aria-label=${experiments.length > 1 ? `Open ${text} in Compare` : nothing}
      @click=${() => fire(host, "open-experiment", experiment)}>${text}</button>`;
  };
  if (experiments.length === 1) return html`${experiments.map((only) => button(only, "Open in Compare"))}`;
  return html`<span>Open in Compare:</span>${experiments.map((one, index) => button(one, `part ${index + 1}`))}`;
}

export function figureActions(
  host: EventTarget,
  { outcome, experiments }: FigureRun,
  finished: boolean,
): TemplateResult {
  const save = (): void =>
    download(
      `${outcome.paper}-${outcome.figure}-${outcome.scale}.json`,
      JSON.stringify(outcome, null, 2),
      "application/json",
    );
  return html`<div class="row">
    ${experiments.length > 0 ? openButtons(host, experiments) : html`<a href=${viewFragment("model")}>Explore the model</a>`}
    <button ?disabled=${!finished} @click=${save}>Save as JSON</button>
  </div>`;
}
