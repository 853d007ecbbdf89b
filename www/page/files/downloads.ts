import { css, html, LitElement, nothing, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { valueLabels } from "../../charts/labels";
import { options, typedIn } from "../../form/inputs";
import {
  type ExperimentResult,
  exportTopology,
  exportTrace,
  type Files,
  type RunOptions,
  reportCsv,
  resultCsv,
  run,
  type Scenario,
} from "../../lib";
import { type ExperimentDocument, firstScenario, strategiesOf } from "../../state/experiment";
import { Job } from "../../state/job";
import { controls } from "../../ui/controls";
import { download } from "../../ui/download";
import { jobProblem } from "../../ui/status";
import { theme } from "../../ui/theme";

type Maker = (scenario: Scenario, options: RunOptions) => Promise<BlobPart>;
type Offer = [label: string, fileName: string, make: Maker];

const asJson = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;

const NETWORK: Offer[] = [
  ["GraphML", "network.graphml", (scenario, given) => exportTopology(scenario, "graphml", given)],
  ["ndnSIM topology", "topology.txt", (scenario, given) => exportTopology(scenario, "ndnsim", given)],
];

const ONE_RUN: Offer[] = [
  ["Report JSON", "report.json", async (scenario, given) => asJson(await run(scenario, given))],
  ["Nodes CSV", "nodes.csv", async (scenario, given) => reportCsv(await run(scenario, given), "nodes")],
  ["Links CSV", "links.csv", async (scenario, given) => reportCsv(await run(scenario, given), "links")],
  ["Requests CSV", "requests.csv", (scenario, given) => exportTrace(scenario, "requests", given)],
  ["AppDelayTracer", "app-delays-trace.txt", (scenario, given) => exportTrace(scenario, "app-delay", given)],
  ["CsTracer", "cs-trace.txt", (scenario, given) => exportTrace(scenario, "cs", given)],
  ["L3RateTracer", "rate-trace.txt", (scenario, given) => exportTrace(scenario, "l3-rate", given)],
];

/** Files for other tools: the result, the network, and the logs of one run. */
@customElement("offpath-downloads")
export class Downloads extends LitElement {
  static override styles = [
    theme,
    controls,
    css`
      :host { display: grid; grid-template-columns: minmax(0, 1fr); gap: 8px; }
      .row { gap: 4px; }
      .name { min-width: 72px; }
      select { min-height: 28px; padding-block: 2px; }
    `,
  ];

  @property({ attribute: false }) experiment!: ExperimentDocument;
  @property({ attribute: false }) files: Files = {};
  @property({ attribute: false }) result?: ExperimentResult;
  @property({ attribute: false }) allowCode = false;
  @state() private strategy = 0;

  private readonly making = new Job<void>(() => this.requestUpdate());

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.making.cancel();
  }

  protected override render(): TemplateResult {
    const { result, making } = this;
    const strategies = valueLabels("strategy", strategiesOf(this.experiment)).map((label, value) => ({ value, label }));
    const results: Offer[] = result
      ? [
          ["Result CSV", "result.csv", () => resultCsv(result)],
          ["Result JSON", "result.json", async () => asJson(result)],
        ]
      : [];
    return html`<h2>Download</h2>
      ${result ? html`<div class="row"><span class="name">All runs</span>${this.buttons(results)}</div>` : nothing}
      <div class="row"><span class="name">Network</span>${this.buttons(NETWORK)}</div>
      <div class="row">
        <label class="name" for="strategy">One run of</label>
        <select id="strategy" @change=${this.pick}>${options(strategies, this.strategy)}</select>
        ${this.buttons(ONE_RUN)}
      </div>
      <small class="muted">
        One run has the first seed, and the first of any varied values. The tracers have the layouts of ndnSIM's.
      </small>
      ${
        making.status === "running"
          ? html`<div class="row">
              <progress aria-label="Making the file" value=${making.progress}></progress>
              <button class="quiet" @click=${() => making.cancel()}>Cancel the download</button>
            </div>`
          : jobProblem(making)
      }`;
  }

  private pick(event: Event): void {
    this.strategy = Number(typedIn(event));
  }

  private buttons(offers: Offer[]): TemplateResult[] {
    return offers.map((offer) => html`<button class="quiet" @click=${() => this.save(offer)}>${offer[0]}</button>`);
  }

  private save([, fileName, make]: Offer): void {
    const { experiment, files, allowCode } = this;
    const scenario = firstScenario(experiment, strategiesOf(experiment)[this.strategy]);
    void this.making.start(async ({ signal, onProgress }) => {
      download(fileName, await make(scenario, { files, allowCode, signal, onProgress }));
    });
  }
}
