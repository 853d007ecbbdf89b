import { html, nothing, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import { kindOf } from "../../charts/strategies";
import type { ExperimentResult } from "../../lib";
import "../../network/network";
import { firstScenario, withSetting, withVaried } from "../../state/experiment";
import type { Job } from "../../state/job";
import { getAt } from "../../state/json";
import { problemText } from "../../state/problem";
import { counted, jobStatus } from "../../ui/status";
import type { Workspace } from "../state/workspace";
import type { Failure } from "./failures";
import { questions } from "./questions";
import "./results";

const MOST_SHOWN = 5;
/** A report lists its warnings together with its notes on the input. These words mark the former. */
const WARNING =
  /^(The warm-up|Some requests failed|The run ended|In vary\.|Missing \d|This is only shard)|after the warm-up/;
const WARMUP = "workload.warmup_requests";

function warmupButton(workspace: Workspace): TemplateResult | typeof nothing {
  const { experiment } = workspace;
  const { workload } = experiment.scenario;
  if (!["zipf", ""].includes(kindOf(workload)) || getAt(workload, ["warmup_requests"]) === "auto") return nothing;
  const automatic = (): void => workspace.change(withSetting(withVaried(experiment, WARMUP), WARMUP, "auto"));
  return html`<button @click=${automatic}>Use an automatic warm-up</button>`;
}

function warning(workspace: Workspace, text: string): TemplateResult {
  const button = /^The warm-up/.test(text) ? warmupButton(workspace) : nothing;
  return html`<div class="notice warning row"><p>${text}</p>${button}</div>`;
}

/** What was assumed about the network and the demand. It casts no doubt on the numbers, so it is folded away. */
function assumptions(texts: string[]): TemplateResult | typeof nothing {
  if (texts.length === 0) return nothing;
  return html`<details class="assumptions muted">
    <summary>${counted(texts.length, "note")} on the input</summary>
    <ul>${texts.map((text) => html`<li>${text}</li>`)}</ul>
  </details>`;
}

function failureNotice(failure: Failure): TemplateResult {
  const { runs, subject, message } = failure;
  const text = subject ? `of ${subject} failed: ${message}` : `failed: ${problemText(failure)}`;
  return html`<p class="notice error" role="alert">${counted(runs, "run")} ${text}</p>`;
}

function savedStatus(workspace: Workspace, name: string, runs: number): TemplateResult {
  return html`<div class="status">
    <span role="status" class="muted">Opened ${name}: ${counted(runs, "run")}.</span>
    <button class="quiet" @click=${() => workspace.openResult(undefined)}>Run it here instead</button>
  </div>`;
}

/** The charts of the experiment's runs, with how the runs stand and what they warn of. */
export function compareView(workspace: Workspace, job: Job<ExperimentResult>, failures: Failure[]): TemplateResult {
  const { experiment, files, saved } = workspace;
  const result = job.stale ? undefined : job.value;
  const runs = result?.points.reduce((sum, point) => sum + point.runs, 0) ?? 0;
  const remarks = job.status === "done" ? (result?.warnings ?? []) : [];
  const status = saved ? savedStatus(workspace, saved.name, runs) : jobStatus(job, `Done: ${counted(runs, "run")}.`);
  const offered = questions(workspace);
  const scenario = guard([experiment], () => firstScenario(experiment, "shortest-path"));
  return html`${failures.slice(0, MOST_SHOWN).map(failureNotice)}
    ${remarks.filter((text) => WARNING.test(text)).map((text) => warning(workspace, text))}
    <div class="row toolbar ${job.status === "running" && offered === nothing ? "sticky" : ""}">${status}${offered}</div>
    <offpath-results .result=${job.value} .stale=${job.stale} aria-busy=${job.status === "running"}>
      <div slot="map" class="card map">
        <div class="row"><strong>The network</strong><a href="#view=network">Explore and edit</a></div>
        <offpath-network compact .scenario=${scenario} .files=${files}></offpath-network>
        ${assumptions(remarks.filter((text) => !WARNING.test(text)))}
      </div>
    </offpath-results>`;
}
