import { css, html, LitElement, nothing, type PropertyValues, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import { typedIn } from "../../form/inputs";
import { formStyles } from "../../form/styles";
import { asExperiment, type ExperimentDocument } from "../../state/experiment";
import { errorText } from "../../state/problem";
import { controls } from "../../ui/controls";
import { fire } from "../../ui/fire";
import { theme } from "../../ui/theme";

/** The experiment as text, in step with the form in both directions. */
@customElement("offpath-json")
export class JsonView extends LitElement {
  static override styles = [theme, controls, formStyles, css`textarea { margin-top: 8px; white-space: pre; }`];

  @property({ attribute: false }) experiment!: ExperimentDocument;
  @state() private text = "";
  @state() private message = "";

  protected override willUpdate(changed: PropertyValues): void {
    if (!changed.has("experiment")) return;
    this.text = JSON.stringify(this.experiment, null, 2);
    this.message = "";
  }

  protected override render(): TemplateResult {
    return html`<textarea rows="20" spellcheck="false" aria-label="The experiment as JSON" aria-describedby="notes"
        aria-invalid=${Boolean(this.message)} .value=${live(this.text)} @input=${this.type} @change=${this.apply}></textarea>
      <div id="notes">
        ${this.message ? html`<p class="message" role="alert">${this.message}</p>` : nothing}
        <p class="help">Edits apply when you leave the box. <code>offpath sweep</code> runs the same text.</p>
      </div>`;
  }

  private type(event: Event): void {
    this.text = typedIn(event);
  }

  private apply(): void {
    try {
      fire(this, "experiment-change", asExperiment(JSON.parse(this.text)));
      this.message = "";
    } catch (error) {
      this.message = `Not applied: ${errorText(error)}`;
    }
  }
}
