import { css, html, LitElement, type TemplateResult } from "lit";
import { property } from "lit/decorators.js";
import { controls } from "../../charts/controls";
import { theme } from "../../charts/theme";
import type { Scenario, Schema } from "../../lib";
import type { Problem } from "../problem";
import { childrenOf, type Field, fieldAt, rootField } from "./field";
import { kindInput, renderField } from "./render";
import { kindsOf } from "./schema";
import { formStyles } from "./styles";

/** The controls for some fields of a scenario. It fires `scenario-change` with the edited scenario. */
export class Form extends LitElement {
  static override styles = [
    theme,
    controls,
    formStyles,
    css`
      :host { display: grid; grid-template-columns: repeat(auto-fill, minmax(240px, 1fr)); align-items: start; gap: 0 24px; }
    `,
  ];

  @property({ attribute: false }) schema?: Schema;
  @property({ attribute: false }) scenario: Scenario = {};
  /** A part's path gives only the menu of its kinds. A path that the chosen kinds lack is left out. */
  @property({ attribute: false }) paths?: string[];
  @property({ attribute: false }) error?: Problem;

  protected override render(): TemplateResult {
    if (!this.schema) return html``;
    const root = rootField({ problem: this.error }, this.schema, this.scenario, (detail) =>
      this.dispatchEvent(new CustomEvent("scenario-change", { detail, bubbles: true, composed: true })),
    );
    if (!this.paths) return html`${childrenOf(root).map(renderField)}`;
    const fields = this.paths.flatMap((path) => fieldAt(root, path) ?? []);
    const draw = (field: Field): TemplateResult => {
      if (kindsOf(field.schema).length === 0) return renderField(field);
      const parameters = fields.filter((other) => other.path.startsWith(`${field.path}.`));
      return kindInput(field, parameters);
    };
    return html`${fields.map(draw)}`;
  }
}

if (!customElements.get("offpath-form")) customElements.define("offpath-form", Form);
