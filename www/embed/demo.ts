import { html, LitElement, nothing, type PropertyValues, type TemplateResult } from "lit";
import "../charts/chart";
import { metricChart } from "../charts/from-result";
import { metricKeys } from "../charts/result";
import { overTimeChart } from "../charts/series-charts";
import type { ChartSpec } from "../charts/spec";
import { summarise } from "../charts/summary";
import { formStyles } from "../form/styles";
import { codeIn, type ExperimentResult, type Schema, schema, sweep } from "../lib";
import { fieldStyles } from "../network/fields";
import { byValue } from "../network/scenario-element";
import { type ExperimentDocument, firstScenario, plainStrategiesOf } from "../state/experiment";
import { controls } from "../ui/controls";
import { counted } from "../ui/status";
import { problemNotice, progressRow, Task } from "../ui/task";
import { theme } from "../ui/theme";
import type { Gate } from "./gate";
import { control, type Settings, ticks, unknownPaths } from "./settings";
import { type Loaded, load, type Source } from "./source";
import { demoStyles } from "./styles";

/** While a slider is dragged, a run starts only when it has rested this long. */
const REST_MS = 120;

/** More hits need not spare the producer, as a probe may find a copy while the Interest goes on. */
const USUAL_METRICS = ["hit_ratio", "producer_load"];

function listIn(text: string | undefined): string[] {
  return text?.split(/[\s,]+/).filter(Boolean) ?? [];
}

/** The inside of `<offpath-sim>` and of embed.html: the named controls, and a chart or the animation. */
export class Demo extends LitElement {
  static override properties = {
    source: byValue,
    controls: { attribute: false },
    show: { attribute: false },
    metric: { attribute: false },
    experiment: { state: true },
    unticked: { state: true },
    agreedCode: { state: true },
    progress: { state: true },
  };

  static override styles = [theme, controls, fieldStyles, formStyles, demoStyles];

  source: Source = {};
  controls: string | undefined;
  show: string | undefined;
  metric: string | undefined;
  gate: Gate | undefined;
  private loaded: (Loaded & { schema: Schema }) | undefined;
  private experiment: ExperimentDocument | undefined;
  /** For each varied path, the indexes of the values that the reader has left out. */
  private unticked: Record<string, number[]> = {};
  private agreedCode: string[] = [];
  private progress = 0;
  private result: ExperimentResult | undefined;
  private charts: ChartSpec[] = [];

  private readonly loading = new Task(this);
  private readonly running = new Task(this);

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has("source")) this.load();
    if (["experiment", "unticked", "agreedCode", "show"].some((name) => changed.has(name))) this.run();
    if (changed.has("metric")) this.showResult(this.result);
  }

  private load(): void {
    this.loaded = this.experiment = this.result = undefined;
    this.unticked = {};
    void this.loading.start(async (signal) => {
      if (this.loaded) return;
      await this.gate?.pass({ path: this.source.src });
      const [loaded, described] = await Promise.all([load(this.source, signal), schema()]);
      await this.gate?.pass(loaded.experiment, loaded.files);
      signal.throwIfAborted();
      this.loaded = { ...loaded, schema: described };
      this.experiment = loaded.experiment;
    });
  }

  /** The experiment with only the values that are ticked. */
  private get chosen(): ExperimentDocument | undefined {
    const { experiment, unticked } = this;
    if (!experiment) return undefined;
    const vary = Object.entries(experiment.vary).map(([path, values]) => [
      path,
      values.filter((_, index) => !unticked[path]?.includes(index)),
    ]);
    return { ...experiment, vary: Object.fromEntries(vary) };
  }

  private get unagreedCode(): string[] {
    return [...new Set(codeIn(this.experiment))].filter((code) => !this.agreedCode.includes(code));
  }

  private get allowCode(): boolean {
    return this.agreedCode.length > 0 && this.unagreedCode.length === 0;
  }

  private run(): void {
    const { chosen, loaded, allowCode } = this;
    void this.running.start(async (signal) => {
      if (!chosen || !loaded || this.unagreedCode.length > 0) return;
      if (this.show === "animation") return void (await import("../watch/stage"));
      this.progress = 0;
      if (this.result) await new Promise((resolve) => setTimeout(resolve, REST_MS));
      const onProgress = (progress: number): void => {
        this.progress = progress;
      };
      const result = await sweep(chosen, { files: loaded.files, base: loaded.base, allowCode, signal, onProgress });
      signal.throwIfAborted();
      this.showResult(result);
      if (result.failures[0]) throw new Error(result.failures[0].error);
    });
  }

  private showResult(result: ExperimentResult | undefined): void {
    this.result = result?.points.some((point) => point.runs > 0) ? result : undefined;
    if (!result) return;
    const keys = listIn(this.metric);
    // A single scenario has nothing to compare, so it shows its course in time.
    this.charts =
      keys.length === 0 && result.points.length === 1
        ? [overTimeChart({ result, points: result.points })]
        : (keys.length > 0 ? keys : USUAL_METRICS).map((key) => metricChart(result, key));
  }

  protected override render(): TemplateResult {
    const { loaded, experiment, loading, running } = this;
    const problem = loading.problem ?? running.problem;
    const settings = loaded &&
      experiment && {
        schema: loaded.schema,
        original: loaded.experiment,
        experiment,
        change: (changed: ExperimentDocument): void => {
          this.experiment = changed;
        },
      };
    return html`<div class="card" aria-busy=${loading.busy || running.busy}>
      ${settings ? [this.settings(settings), problemNotice(this.mistake(settings))] : nothing}
      ${problemNotice(problem)}${loading.problem ? nothing : this.body()}
    </div>`;
  }

  /** What is wrong with the element's attributes, if anything. */
  private mistake(settings: Settings): string | undefined {
    const [path] = unknownPaths(settings, listIn(this.controls));
    if (path) return `controls: this scenario has no field "${path}"`;
    if (this.show && !["chart", "animation"].includes(this.show)) {
      return `show: must be "chart" or "animation", not "${this.show}"`;
    }
    const known = this.result && metricKeys(this.result);
    const key = known && listIn(this.metric).find((name) => !known.includes(name));
    return key ? `metric: this run has no "${key}"; it has ${known.join(", ")}` : undefined;
  }

  private settings(settings: Settings): TemplateResult | typeof nothing {
    const paths = listIn(this.controls);
    if (paths.length === 0) return nothing;
    const draw = (path: string): unknown => {
      const values = settings.experiment.vary[path];
      if (!Array.isArray(values)) return control(settings, path);
      return ticks(path, values, this.unticked[path] ?? [], (hidden) => {
        this.unticked = { ...this.unticked, [path]: hidden };
      });
    };
    return html`<div class="settings">${paths.map(draw)}</div>`;
  }

  private body(): TemplateResult | typeof nothing {
    const { chosen, loaded, result, running, unagreedCode } = this;
    if (!chosen || !loaded) return this.gate?.question ?? html`<p class="waiting muted">Loading the simulator…</p>`;
    if (unagreedCode.length > 0) return this.askAbout(unagreedCode);
    if (this.show === "animation") {
      // The first strategy is the baseline; the one after it is the one to see.
      const strategies = plainStrategiesOf(chosen);
      return html`<offpath-stage .scenario=${firstScenario(chosen, strategies[1])} .strategies=${strategies}
        .files=${loaded.files} .base=${loaded.base} .allowCode=${this.allowCode}></offpath-stage>`;
    }
    if (running.stopped) return html`<div class="waiting"><button @click=${this.run}>Run again</button></div>`;
    if (!result) {
      if (running.problem) return nothing;
      return html`<div class="waiting">${progressRow(running, "Running in your browser…", this.progress)}</div>`;
    }
    const age = running.busy || running.problem ? "stale" : "";
    return html`<progress aria-label="Running" aria-hidden=${!running.busy} value=${this.progress}></progress>
      <div class="charts ${age}">${this.charts.map((spec) => html`<offpath-chart bare .spec=${spec}></offpath-chart>`)}</div>
      <p class="summary ${age}" aria-live="polite">${summarise(result).join(" ")}</p>${this.cautions(result)}`;
  }

  /** Folded, so that the demo keeps about the size that its author gave it. */
  private cautions({ notices = [] }: ExperimentResult): TemplateResult | typeof nothing {
    const warnings = notices.filter(({ level }) => level === "warning");
    if (warnings.length === 0) return nothing;
    return html`<details class="cautions"><summary class="muted">${counted(warnings.length, "caution")} on these figures</summary>
      ${warnings.map(({ text }) => html`<p>${text}</p>`)}</details>`;
  }

  private askAbout(codes: string[]): TemplateResult {
    const agree = (): void => {
      this.agreedCode = [...this.agreedCode, ...codes];
    };
    return html`
      <p class="notice warning">This demo brings JavaScript of its own, which has not been run. Run it only if you trust it.</p>
      ${codes.map((code) => html`<pre class="scroll" tabindex="0" role="group" aria-label="The demo's code">${code}</pre>`)}
      <div class="row"><button class="primary" @click=${agree}>Run this code</button></div>`;
  }
}

if (!customElements.get("offpath-demo")) customElements.define("offpath-demo", Demo);
