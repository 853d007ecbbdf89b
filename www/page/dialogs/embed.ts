import { html, nothing, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { describePath } from "../../charts/format";
import { KNOWN_METRICS, metric } from "../../charts/metrics";
import { embedSnippets } from "../../embed/snippets";
import { options, typedIn } from "../../form/inputs";
import { codeIn, type Schema } from "../../lib";
import { Job } from "../../state/job";
import type { Bundle } from "../../state/link";
import { Dialog } from "../../ui/dialog";
import { jobProblem } from "../../ui/status";
import { variables } from "../settings/variable";

interface Choices {
  show: "chart" | "animation";
  metric: string;
  controls: string[];
}

/** The hit ratio alone overstates what a scheme spares the producer. */
const PAIR = { value: "hit_ratio producer_load", label: "Hit ratio and producer load" };
const SUGGESTED = /^(strategy\.|topology\.name$|workload\.(alpha|rate)$|cache\.size\.|cache\.(decision|replacement)$)/;

@customElement("offpath-embed")
export class Embed extends Dialog {
  @property({ attribute: false }) bundle!: Bundle;
  @property({ attribute: false }) schema!: Schema;
  @state() private choices: Choices = { show: "chart", metric: PAIR.value, controls: [] };

  protected readonly heading = "Embed a live demo";
  private readonly snippets = new Job<{ script: string; iframe: string }>(() => this.requestUpdate());

  protected override willUpdate(): void {
    const { bundle, choices } = this;
    const base = new URL(".", location.href);
    this.snippets.ensure([choices, bundle.experiment], () =>
      embedSnippets({ document: bundle.experiment, files: bundle.files, base, ...choices }),
    );
  }

  protected content(): TemplateResult {
    const { choices, bundle } = this;
    const { value } = this.snippets;
    const shows = [
      { value: "chart", label: "a chart" },
      { value: "animation", label: "the animation" },
    ];
    const metrics = [PAIR, ...KNOWN_METRICS.map((key) => ({ value: key, label: metric(key).label }))];
    const files = Object.keys(bundle.files).join(", ");
    return html`<div class="row">
        <label>Show <select @change=${this.choose("show")}>${options(shows, choices.show)}</select></label>
        <label ?hidden=${choices.show !== "chart"}>
          Metric <select @change=${this.choose("metric")}>${options(metrics, choices.metric)}</select>
        </label>
      </div>
      <fieldset>
        <legend>Readers may change</legend>
        <div class="row">${this.controlPaths().map((path) => this.control(path))}</div>
      </fieldset>
      ${files ? html`<p class="notice warning">The iframe carries ${files}. For the script, publish a copy beside your page.</p>` : nothing}
      ${codeIn(bundle.experiment).length > 0 ? html`<p class="notice warning">Readers will be asked before your JavaScript runs.</p>` : nothing}
      ${jobProblem(this.snippets)}
      <h3>With a script tag</h3>
      ${this.copyable("Snippet", value?.script ?? "", 5)}
      <h3>For hosts that allow no scripts</h3>
      ${this.copyable("Iframe", value?.iframe ?? "", 3)}`;
  }

  private choose(key: "show" | "metric"): (event: Event) => void {
    return (event) => {
      this.choices = { ...this.choices, [key]: typedIn(event) };
    };
  }

  private controlPaths(): string[] {
    const paths = [...variables(this.schema, this.bundle.experiment).keys()];
    return ["strategy", ...paths.filter((path) => SUGGESTED.test(path))];
  }

  private control(path: string): TemplateResult {
    const { controls } = this.choices;
    const ticked = controls.includes(path);
    const toggle = (): void => {
      this.choices = {
        ...this.choices,
        controls: ticked ? controls.filter((other) => other !== path) : [...controls, path],
      };
    };
    return html`<label><input type="checkbox" .checked=${ticked} @change=${toggle} />${describePath(path).label}</label>`;
  }
}
