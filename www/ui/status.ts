import { html, nothing, type TemplateResult } from "lit";
import type { Job } from "../state/job";
import { problemText } from "../state/problem";

/** How a job stands, with one button that cancels it or starts it again. `done` is what to say at its end. */
export function jobStatus(job: Job<unknown>, done: string, aside = ""): TemplateResult | typeof nothing {
  if (job.status === "idle") return nothing;
  const running = job.status === "running";
  const words = { running: "Running…", done, cancelled: "Cancelled.", failed: "Not run." }[job.status];
  const earlier = job.stale && job.value !== undefined && !running ? " The charts are from earlier settings." : "";
  return html`<div class="status">
    <span role="status" class="muted">${words}${earlier}</span>
    ${aside ? html`<span class="muted">${aside}</span>` : nothing}
    ${running ? html`<progress aria-label="Progress" value=${job.progress}></progress>` : nothing}
    <button class="quiet" @click=${() => (running ? job.cancel() : job.restart())}>${running ? "Cancel" : "Run again"}</button>
  </div>`;
}

export function jobProblem({ problem }: Job<unknown>): TemplateResult | typeof nothing {
  return problem ? html`<p class="notice error" role="alert">${problemText(problem)}</p>` : nothing;
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}
