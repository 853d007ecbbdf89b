import { css, html, LitElement, nothing, type TemplateResult } from "lit";
import { customElement, property } from "lit/decorators.js";
import { guard } from "lit/directives/guard.js";
import "../../charts/chart";
import { describePath } from "../../charts/format";
import { metric } from "../../charts/metrics";
import { hasOwnCachePolicy, kindOf } from "../../charts/strategies";
import { typedIn } from "../../form/inputs";
import { parseTyped } from "../../form/parse";
import { menu } from "../../form/tools";
import { type Files, type Json, type JsonObject, type Tuning, tune } from "../../lib";
import { PLACEMENT_LINK } from "../../state/address";
import { EXPERIMENT_VERSION, type ExperimentDocument, firstScenario, plainStrategiesOf } from "../../state/experiment";
import { Job } from "../../state/job";
import { fieldsOf, getAt, keysOf, sameJson, withField } from "../../state/json";
import { isWithin } from "../../state/problem";
import { ViewState } from "../../state/view-state";
import { controls } from "../../ui/controls";
import { download } from "../../ui/download";
import { fire } from "../../ui/fire";
import { counted, jobProblem, jobStatus } from "../../ui/status";
import { theme } from "../../ui/theme";
import type { Workspace } from "../state/workspace";
import { rankingChart, tradeOffChart } from "./charts";
import { rankingTable, verdict } from "./ranking";

const OBJECTIVES = [
  "mean_latency_ms",
  "p95_latency_ms",
  "mean_download_ms",
  "total_hops",
  "producer_load",
  "hit_ratio",
];
/** Beside the strategy, what the search may set for each scheme. */
const TUNED = ["cache.decision", "cache.replacement", "workload.warmup_requests"];
const MOST_COMPARED = 6;

/** The first few as an experiment, in which each brings what it does not share with the winner. */
function winnersExperiment({ ranking }: Tuning): ExperimentDocument {
  const scenarios = ranking.slice(0, MOST_COMPARED).map(({ scenario }) => scenario as JsonObject);
  const [first = {}] = scenarios;
  const differing = TUNED.filter((path) =>
    scenarios.some((one) => !sameJson(getAt(one, keysOf(path)), getAt(first, keysOf(path)))),
  );
  const strategy = scenarios.map((one): Json => {
    const isHeeded = (path: string): boolean => !(isWithin(path, "cache") && hasOwnCachePolicy(kindOf(one.strategy)));
    const along = differing.filter(isHeeded).map((path) => [path, getAt(one, keysOf(path)) ?? null]);
    return { ...fieldsOf(one.strategy), ...(along.length > 0 && { with: Object.fromEntries(along) }) };
  });
  const runs = ranking[0]?.seeds.length || 1;
  return { version: EXPERIMENT_VERSION, scenario: withField(first, "strategy", undefined), runs, vary: { strategy } };
}

/** Tunes every scheme to the experiment's scenario, and ranks the winners. */
@customElement("offpath-best")
export class Best extends LitElement {
  static override styles = [
    theme,
    controls,
    css`
      :host { display: grid; grid-template-columns: minmax(0, 1fr); gap: 12px; container-type: inline-size; }
      .tools { gap: 8px 20px; }
      .tools label { display: flex; align-items: center; gap: 6px; }
      .tools input { width: 84px; }
      .tools .status { margin-left: auto; }
      .stack, .grid { display: grid; grid-template-columns: minmax(0, 1fr); gap: 12px; }
      .grid { align-items: start; }
      .stale { filter: grayscale(1); }
      .verdict { font-size: 15px; }
      strong { font-weight: 600; }
      .ranking { overflow-x: auto; }
      .ranking tbody th { min-width: 220px; }
      .ranking small { display: block; margin-left: 18px; }
      .ranking i { display: inline-block; width: 10px; height: 10px; margin-right: 8px; border-radius: 2px; }
      @container (min-width: 700px) {
        .grid { grid-template-columns: minmax(0, 2fr) minmax(0, 3fr); }
      }
    `,
  ];

  @property({ attribute: false }) workspace!: Workspace;
  @property({ attribute: false }) experiment!: ExperimentDocument;
  @property({ attribute: false }) files: Files = {};

  private readonly shown = new ViewState(this);
  private readonly search = new Job<Tuning>(() => this.requestUpdate());

  private get objective(): string {
    return OBJECTIVES.find((key) => key === this.shown.get("objective")) ?? "mean_latency_ms";
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.search.cancel();
  }

  protected override willUpdate(): void {
    if (!this.isConnected) return;
    const { files, workspace, shown } = this;
    // What is no number goes as it is, and the search says what is wrong with it.
    const number = (name: string): number | undefined => {
      const text = shown.get(name);
      return text ? (parseTyped({ type: "number" }, text) as number) : undefined;
    };
    // The search knows every scheme but the user's own, which it takes from the scenario.
    const own = plainStrategiesOf(this.experiment).find((strategy) => kindOf(strategy) === "javascript");
    const scenario = firstScenario(this.experiment, own ?? "shortest-path");
    const terms = { objective: this.objective, max_traffic: number("traffic"), budget: number("budget") };
    this.search.ensure([[scenario, terms], files], (job) =>
      tune(scenario, { ...terms, ...job, files, allowCode: true, store: workspace.knownRuns() }),
    );
  }

  protected override render(): TemplateResult {
    const { search, shown } = this;
    const { value: tuning, status, stale } = search;
    const objectives = OBJECTIVES.map((value) => ({ value, label: metric(value).label }));
    const held = Object.keys(this.experiment.vary).filter(
      (path) => !["strategy", ...TUNED].some((tuned) => isWithin(path, tuned)),
    );
    return html`<div class="row tools">
        ${menu("Best by", objectives, this.objective, (objective) => shown.set({ objective }))}
        ${this.box("Most traffic (hops)", "traffic", "any")}${this.box("Budget (runs)", "budget", "usual")}
        ${jobStatus(search, `Done: ${counted(tuning?.runs ?? 0, "run")}.`)}
      </div>
      ${jobProblem(search)}
      ${held.length > 0 ? html`<p class="muted">Held at the first value: ${held.map((path) => describePath(path).label).join(", ")}.</p>` : nothing}
      ${
        tuning?.ranking.length
          ? html`<div class="stack ${stale ? "stale" : ""}" aria-busy=${status === "running"}>${guard([tuning], () => this.answer(tuning))}</div>`
          : html`<p class="card muted" ?hidden=${status !== "running"}>The ranking fills as runs end. A whole search takes a
              minute or more; it can be cancelled, and goes on from where it stopped.</p>`
      }`;
  }

  private box(label: string, name: string, placeholder: string): TemplateResult {
    const set = (event: Event): void => this.shown.set({ [name]: typedIn(event).trim() || undefined });
    return html`<label>${label}
      <input type="text" inputmode="decimal" placeholder=${placeholder} .value=${this.shown.get(name) ?? ""} @change=${set} /></label>`;
  }

  private answer(tuning: Tuning): TemplateResult {
    const { complete, limit, failures, warnings, ranking } = tuning;
    const save = (): void => download("best.json", `${JSON.stringify(tuning, null, 2)}\n`, "application/json");
    const compare = (): void => fire(this, "open-experiment", winnersExperiment(tuning));
    return html`${failures.map(({ strategy, error }) => html`<p class="notice error">${strategy} could not be run: ${error}</p>`)}
      ${complete ? warnings.map((text) => html`<p class="notice warning">${text}</p>`) : nothing}
      <section class="card stack" aria-labelledby="answer">
        <h2 id="answer">${complete ? "The answer" : "So far, before fresh seeds confirm it"}</h2>
        ${complete ? verdict(tuning) : nothing}${rankingTable(tuning)}
        <small class="muted">
          An oracle sees other routers' caches at no cost, as no real router can.
          ${limit?.reason ? `No bound. ${limit.reason}` : limit?.notes.length ? `On the bound: ${limit.notes.join(" ")}` : ""}
        </small>
        <div class="row">
          <button @click=${compare}>Compare the first ${Math.min(MOST_COMPARED, ranking.length)}</button>
          <button @click=${save}>Save as JSON</button>
          ${limit?.placement.length ? html`<a href=${PLACEMENT_LINK}>A good placement on the map</a>` : nothing}
          <a href="docs/best.html">How the search works</a>
        </div>
      </section>
      <div class="grid">
        ${[rankingChart(tuning), tradeOffChart(tuning)].map((spec) => html`<offpath-chart class="card" .spec=${spec}></offpath-chart>`)}
      </div>`;
  }
}
