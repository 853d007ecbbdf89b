import { html, nothing, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import "../../network/network";
import { firstScenario } from "../../state/experiment";
import { problemText } from "../../state/problem";
import { counted, jobStatus } from "../../ui/status";
import type { Workspace } from "../state/workspace";
import type { Comparison } from "./comparison";
import type { Failure } from "./failures";
import { notes, warnings } from "./notices";
import { questions } from "./questions";
import "./results";

const MOST_SHOWN = 5;

function failureNotice(failure: Failure): TemplateResult {
  const { runs, subject, message } = failure;
  const text = subject ? `of ${subject} failed: ${message}` : `failed: ${problemText(failure)}`;
  return html`<p class="notice error" role="alert">${counted(runs, "run")} ${text}</p>`;
}

function status(workspace: Workspace, { runs, result, knownRuns }: Comparison): TemplateResult | typeof nothing {
  const count = counted(result?.points.reduce((sum, point) => sum + point.runs, 0) ?? 0, "run");
  if (!workspace.saved)
    return jobStatus(
      runs,
      `Done: ${count}.`,
      knownRuns > 0 ? `${knownRuns.toLocaleString("en")} known from before.` : "",
    );
  return html`<div class="status">
    <span role="status" class="muted">Opened ${workspace.saved.name}: ${count}.</span>
    <button class="quiet" @click=${() => workspace.openResult(undefined)}>Run it here instead</button>
  </div>`;
}

/** The charts of the experiment's runs, with how the runs stand and what they warn of. */
export function compareView(workspace: Workspace, comparison: Comparison): TemplateResult {
  const { experiment, files, pendingOrigins } = workspace;
  const { runs, failures } = comparison;
  const ended = runs.status === "done" ? comparison.result : undefined;
  const offered = questions(workspace);
  const scenario = guard([experiment], () => firstScenario(experiment, "shortest-path"));
  return html`${failures.slice(0, MOST_SHOWN).map(failureNotice)}
    ${ended ? warnings(workspace, ended) : nothing}
    <div class="row toolbar ${runs.status === "running" && offered === nothing ? "sticky" : ""}">
      ${status(workspace, comparison)}
      <div class="row questions" role="group" aria-label="Questions to try">
        ${offered}<a class="best" href="#view=best">What is best here?</a>
      </div>
    </div>
    <offpath-results .result=${runs.value} .stale=${runs.stale} aria-busy=${runs.status === "running"}>
      <div slot="map" class="card map">
        <div class="row"><strong>The network</strong><a href="#view=network">Explore and edit</a></div>
        ${pendingOrigins.length > 0 ? nothing : html`<offpath-network compact .scenario=${scenario} .files=${files}></offpath-network>`}
        ${ended ? notes(ended) : nothing}
      </div>
    </offpath-results>`;
}
