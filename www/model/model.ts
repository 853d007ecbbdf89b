import { html, LitElement, nothing, type PropertyValues, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { guard } from "lit/directives/guard.js";
import "../charts/chart";
import { chartCsv } from "../charts/table";
import { typedIn, unfoldMessages } from "../form/inputs";
import { formStyles } from "../form/styles";
import { type Files, type JsonObject, modelSchema, type NrsResult, nrsModel, type Schema } from "../lib";
import { Job } from "../state/job";
import { fieldsOf, isObject, withField } from "../state/json";
import { readStoredList, writeStored } from "../state/storage";
import { agreeToOrigins, pendingOrigins } from "../state/trust";
import { ViewState } from "../state/view-state";
import { controls } from "../ui/controls";
import { download } from "../ui/download";
import { originConsent } from "../ui/origin-consent";
import { jobProblem, jobStatus } from "../ui/status";
import { theme } from "../ui/theme";
import { catalogSize, gainChart, otherCharts } from "./charts";
import { contentText, costs } from "./findings";
import { parameterForm } from "./parameters";
import { modelStyles } from "./styles";

/** An answer that takes longer than this gets a status line, and gives way to newer parameters. */
const SLOW_MS = 1000;

/** Changes that follow one another within this time, as a slider's do, are one step for Back. */
const GESTURE_MS = 600;

function parse(text: string): JsonObject | undefined {
  try {
    const json: unknown = JSON.parse(text);
    return isObject(json) ? json : undefined;
  } catch {
    return undefined;
  }
}

/** The cost model of content indexing, worked out again as its sliders move. */
@customElement("offpath-model")
export class Model extends LitElement {
  static override styles = [theme, controls, formStyles, modelStyles];

  /** The user's files. One that is given while this view is shown becomes the network. */
  @property({ attribute: false }) files: Files = {};
  @state() private slow = false;
  @state() private kept = true;

  private readonly redraw = (): void => this.requestUpdate();
  private readonly schema = new Job<Schema>(this.redraw);
  private readonly answer = new Job<NrsResult>(this.redraw);
  private readonly shown = new ViewState(this);
  private lastChange = Number.NEGATIVE_INFINITY;
  private slowTimer: ReturnType<typeof setTimeout> | undefined;

  /** The address has them, unless it is damaged; the store has those of the last visit. */
  private get parameters(): JsonObject {
    return parse(this.shown.get("parameters") ?? "") ?? fieldsOf(readStoredList("model")[0]);
  }

  private get rank(): number {
    return Number(this.shown.get("rank") ?? 1);
  }

  private get logGain(): boolean {
    return this.shown.get("log") === "1";
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.schema.ensure([null], () => modelSchema("nrs"));
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.answer.cancel();
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    const { files, answer } = this;
    const before = changed.get("files");
    const given = before && Object.keys(files).find((path) => files[path] !== before[path]);
    if (given) this.change({ ...this.parameters, topology: { kind: "file", path: given } });
    const { parameters } = this;
    const written = this.shown.get("parameters");
    if (written === undefined) this.shown.set({ parameters: JSON.stringify(parameters) }, "replace");
    if (pendingOrigins(parameters, files).length > 0) {
      answer.forgetUnless([parameters, files]);
      return;
    }
    // Cancelling ends the Worker, so a slider that cancelled at every step would show nothing until it stopped.
    if (!this.isConnected || (answer.status === "running" && !this.slow)) return;
    answer.ensure([parameters, files], ({ signal }) => {
      clearTimeout(this.slowTimer);
      this.slow = false;
      this.slowTimer = setTimeout(() => {
        this.slow = answer.status === "running";
      }, SLOW_MS);
      return nrsModel(parameters, { files, signal });
    });
  }

  protected override updated(): void {
    unfoldMessages(this.renderRoot);
  }

  protected override render(): TemplateResult {
    const { answer, files, schema, parameters } = this;
    const { value: result, problem, status } = answer;
    const change = (next: JsonObject): void => this.change(next);
    const stopped = status === "failed" || status === "cancelled";
    return html`<div class="layout">
      <section class="card parameters" aria-labelledby="parameters">
        <h2 id="parameters">Parameters</h2>
        ${schema.value ? parameterForm({ host: this, schema: schema.value, parameters, files, problem, change }) : jobProblem(schema)}
      </section>
      <div class="stack summary">
        ${this.consent()}${this.damage()}${jobProblem(answer)}${stopped || (this.slow && status === "running") ? jobStatus(answer, "") : nothing}
        ${this.kept ? nothing : html`<p class="notice warning" role="alert">This browser's store is full or blocked, so only this page's address keeps these parameters.</p>`}
        ${
          result
            ? html`<section class="card stack" aria-labelledby="costs" aria-busy=${status === "running"}>
                <h2 id="costs">What the index saves</h2>${costs(result)}
              </section>`
            : nothing
        }
      </div>
      <div class="stack charts ${stopped ? "stale" : ""}">
        ${result ? guard([result, this.rank, this.logGain], () => this.details(result)) : nothing}
      </div>
    </div>`;
  }

  private change(next: JsonObject): void {
    const isGesture = performance.now() - this.lastChange < GESTURE_MS;
    this.lastChange = performance.now();
    this.shown.set({ parameters: JSON.stringify(next) }, isGesture ? "replace" : "push");
    this.kept = writeStored("model", [next]);
  }

  private damage(): TemplateResult | typeof nothing {
    if (parse(this.shown.get("parameters") ?? "{}")) return nothing;
    return html`<p class="notice error" role="alert">The link's parameters are damaged, so these are your own.</p>`;
  }

  private consent(): TemplateResult | typeof nothing {
    const { parameters } = this;
    const origins = pendingOrigins(parameters, this.files);
    if (origins.length === 0) return nothing;
    const agree = (): void => {
      agreeToOrigins(origins);
      this.requestUpdate();
    };
    return originConsent(origins, agree, () => this.change(withField(parameters, "topology", undefined)));
  }

  private details(result: NrsResult): TemplateResult {
    const pickRank = (event: Event): void => this.shown.set({ rank: typedIn(event) }, "replace");
    const toggleLog = (): void => this.shown.set({ log: this.logGain ? undefined : 1 });
    const saveGains = (): void =>
      download("gains.csv", chartCsv(gainChart(result, false, result.contents)), "text/csv");
    const saveResult = (): void => download("model.json", JSON.stringify(result, null, 2), "application/json");
    return html`<div class="card stack">
        <offpath-chart .spec=${gainChart(result, this.logGain)}></offpath-chart>
        <div class="row tools">
          <label>Content of rank
            <input type="number" min="1" max=${catalogSize(result)} .value=${this.shown.get("rank") ?? "1"} @input=${pickRank} /></label>
          <label><input type="checkbox" .checked=${this.logGain} @change=${toggleLog} />Logarithmic gain</label>
        </div>
        <p class="content">${contentText(result, this.rank)}</p>
      </div>
      <div class="grid">
        ${otherCharts(result).map((spec) => html`<offpath-chart class="card" .spec=${spec}></offpath-chart>`)}
      </div>
      <div class="row">
        <button @click=${saveGains}>Save every gain as CSV</button>
        <button @click=${saveResult}>Save the result as JSON</button>
        <a href="docs/models.html">How the model works</a>
      </div>`;
  }
}
