import { css, html, LitElement, nothing, type PropertyValues, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import { typedIn } from "../../form/inputs";
import { starterRules } from "../../lib";
import { getAt } from "../../state/json";
import { readStoredList, writeStored } from "../../state/storage";
import { controls } from "../../ui/controls";
import { fire } from "../../ui/fire";
import { theme } from "../../ui/theme";

const MOST_DRAFTS = 10;

/** An editor for one rule. It fires `code-change` when the user runs the code, and `rule-remove`. */
@customElement("offpath-editor")
export class Editor extends LitElement {
  static override styles = [
    theme,
    controls,
    css`
      :host { display: grid; grid-template-columns: minmax(0, 1fr); gap: 10px; }
      h2 { margin-right: auto; }
      .sheet {
        display: flex;
        max-height: 420px;
        overflow-y: auto;
        align-items: flex-start;
        border: 1px solid var(--op-border);
        border-radius: var(--op-radius);
      }
      .sheet:focus-within { outline: 2px solid var(--op-accent); }
      pre { margin: 0; padding: 8px; background: var(--op-sunken); color: var(--op-muted); text-align: right; -webkit-user-select: none; user-select: none; }
      mark { background: none; color: var(--op-danger); font-weight: 700; }
      textarea { border: 0; outline: none; overflow-y: hidden; resize: none; white-space: pre; tab-size: 2; }
      textarea:focus-visible { outline: none; }
      textarea[aria-invalid="true"] { box-shadow: none; }
    `,
  ];

  @property() heading = "";
  @property({ attribute: false }) rulePart: "strategy" | "decision" = "strategy";
  /** Tells this rule's draft from those of the others. */
  @property({ attribute: false }) place = "";
  @property({ attribute: false }) code = "";
  @property({ attribute: false }) message?: string;
  @state() private draft = "";

  protected override willUpdate(changed: PropertyValues): void {
    if (!changed.has("code") && !changed.has("place")) return;
    const kept = readStoredList("drafts").find((draft) => getAt(draft, [0]) === this.place);
    this.draft = getAt(kept, [1]) === this.code ? String(getAt(kept, [2])) : this.code;
  }

  protected override render(): TemplateResult {
    const { draft, message } = this;
    const lines = draft.split("\n").length + 1;
    const faulty = Number(/\bline (\d+)/.exec(message ?? "")?.[1]);
    const numbers = Array.from({ length: lines }, (_, index) =>
      index + 1 === faulty ? html`<mark>▸ ${faulty}</mark>${"\n"}` : `${index + 1}\n`,
    );
    const starters = starterRules.filter((rule) => rule.part === this.rulePart);
    return html`<div class="row">
        <h2>${this.heading}</h2>
        <select aria-label="Start from an example" @change=${this.startFrom}>
          <option value="" .selected=${live(true)}>Start from an example…</option>
          ${starters.map((rule) => html`<option value=${rule.code}>${rule.title}</option>`)}
        </select>
      </div>
      <div class="sheet">
        <pre aria-hidden="true">${numbers}</pre>
        <textarea aria-label="Code of ${this.heading}" aria-describedby="message" aria-invalid=${Boolean(message)}
          rows=${lines} wrap="off" spellcheck="false" autocapitalize="off" .value=${live(draft)}
          @input=${(event: Event) => this.keepDraft(typedIn(event))} @keydown=${this.press}></textarea>
      </div>
      ${message ? html`<p id="message" class="notice error">${message}</p>` : nothing}
      <div class="row">
        <button class="primary" @click=${this.run}>Run the code</button>
        <span class="muted">${draft === this.code ? "Ctrl+Enter also runs it." : "These edits have not run yet."}</span>
        <a href="docs/own-rules.html" target="_blank">What a rule can use</a>
        <button class="quiet" @click=${() => fire(this, "rule-remove")}>Remove this rule</button>
      </div>`;
  }

  /** A draft is kept with the code that it was made from, so that it returns only to that code. */
  private keepDraft(text: string): void {
    this.draft = text;
    const others = readStoredList("drafts").filter((draft) => getAt(draft, [0]) !== this.place);
    const own = text === this.code ? [] : [[this.place, this.code, text]];
    writeStored("drafts", [...others, ...own].slice(-MOST_DRAFTS));
  }

  private startFrom(event: Event): void {
    // Back restores the code that ran, so edits that have not run are put there first.
    if (this.draft !== this.code) this.run();
    fire(this, "code-change", typedIn(event));
    this.requestUpdate();
  }

  private run(): void {
    const { draft } = this;
    this.keepDraft(this.code);
    this.draft = draft;
    fire(this, "code-change", draft);
  }

  private press(event: KeyboardEvent): void {
    if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    this.run();
  }
}
