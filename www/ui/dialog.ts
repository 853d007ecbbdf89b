import { css, html, LitElement, type TemplateResult } from "lit";
import { state } from "lit/decorators.js";
import { controls } from "./controls";
import { fire } from "./fire";
import { theme } from "./theme";

/** A modal window. It opens when it is added, and fires `dialog-close`. */
export abstract class Dialog extends LitElement {
  static override styles = [
    theme,
    controls,
    css`
      dialog { width: min(620px, calc(100vw - 24px)); padding: 20px; color: inherit; }
      dialog[open] { display: grid; grid-template-columns: minmax(0, 1fr); gap: 12px; }
      dialog::backdrop { background: rgb(0 0 0 / 45%); }
      h2 { margin-right: auto; }
      textarea { word-break: break-all; }
      label { display: inline-flex; align-items: center; gap: 6px; min-height: 28px; }
      .row { gap: 4px 14px; }
      p { overflow-wrap: anywhere; }
    `,
  ];

  @state() private copied = "";

  protected abstract readonly heading: string;
  protected abstract content(): TemplateResult;

  protected override firstUpdated(): void {
    this.dialog?.showModal();
  }

  protected override render(): TemplateResult {
    return html`<dialog class="card" aria-labelledby="heading" @close=${() => fire(this, "dialog-close")}>
      <div class="row">
        <h2 id="heading">${this.heading}</h2>
        <button class="quiet" @click=${() => this.dialog?.close()}>Close</button>
      </div>
      ${this.content()}
      <p role="status" class="muted">${this.copied}</p>
    </dialog>`;
  }

  protected copyable(name: string, text: string, rows: number): TemplateResult {
    const selectAll = (event: Event): void => (event.target as HTMLTextAreaElement).select();
    return html`<textarea readonly rows=${rows} aria-label=${name} .value=${text} @focus=${selectAll}></textarea>
      <div class="row"><button class="primary" @click=${() => this.copy(name, text)}>Copy the ${name.toLowerCase()}</button></div>`;
  }

  private get dialog(): HTMLDialogElement | null {
    return this.renderRoot.querySelector("dialog");
  }

  private async copy(name: string, text: string): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
      this.copied = `${name} copied.`;
    } catch {
      this.copied = "The browser did not allow copying. Select the text and copy it yourself.";
    }
  }
}
