import { html, nothing, type ReactiveController, type ReactiveControllerHost, type TemplateResult } from "lit";

/** An element's background work, of which only the latest counts. It is cancelled when the element leaves the page. */
export class Task implements ReactiveController {
  busy = false;
  problem: string | undefined;
  /** Whether the user has stopped the latest work. */
  stopped = false;
  private cancellation = new AbortController();
  private work: ((signal: AbortSignal) => Promise<void>) | undefined;

  constructor(private readonly host: ReactiveControllerHost) {
    host.addController(this);
  }

  /** The signal stays live after the work has ended, so it can also free what the work leaves open. */
  async start(work: (signal: AbortSignal) => Promise<void>): Promise<void> {
    this.cancel();
    this.cancellation = new AbortController();
    const { signal } = this.cancellation;
    this.work = work;
    this.busy = true;
    try {
      await work(signal);
    } catch (error) {
      if (!signal.aborted) this.problem = messageOf(error);
    }
    if (signal.aborted) return;
    this.busy = false;
    this.host.requestUpdate();
  }

  cancel(): void {
    this.cancellation.abort();
    this.work = this.problem = undefined;
    this.busy = this.stopped = false;
    this.host.requestUpdate();
  }

  stop(): void {
    this.cancel();
    this.stopped = true;
  }

  hostConnected(): void {
    if (this.work && this.cancellation.signal.aborted) void this.start(this.work);
  }

  hostDisconnected(): void {
    this.cancellation.abort();
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** How far a task has come, if that is known, and a way out of one that never ends. */
export function progressRow(task: Task, words: string, progress?: number): TemplateResult {
  return html`<span class="row">
    <span class="muted">${words}</span>
    <progress aria-label=${words} value=${progress || nothing}></progress>
    <button class="quiet" @click=${() => task.stop()}>Cancel</button>
  </span>`;
}

export function problemNotice(problem: string | undefined): TemplateResult | typeof nothing {
  return problem ? html`<p class="notice error" role="alert">${problem}</p>` : nothing;
}
