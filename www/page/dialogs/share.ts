import { html, nothing, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { linkTo, readAddress, type View } from "../../state/address";
import type { Bundle } from "../../state/link";
import { Dialog } from "../../ui/dialog";
import { canBundle, saveBundle, saveExperiment } from "../files/save";

const LIST = new Intl.ListFormat("en");

@customElement("offpath-share")
export class Share extends Dialog {
  @property({ attribute: false }) bundle!: Bundle;
  @property() view: View = "compare";
  /** Null if the experiment is too big for one. */
  @state() private link?: string | null;

  protected readonly heading = "Share this experiment";

  protected override async firstUpdated(): Promise<void> {
    super.firstUpdated();
    this.link = (await linkTo(this.bundle, this.view, readAddress().shown).catch(() => undefined)) ?? null;
  }

  /** The model's own network is no part of the experiment, so a link only names it. */
  private modelFile(): TemplateResult | typeof nothing {
    const isNamed = this.view === "model" && /"kind":"file"/.test(readAddress().shown.parameters ?? "");
    return isNamed
      ? html`<p class="notice warning">The link names the model's topology file: send the file with it.</p>`
      : nothing;
  }

  protected content(): TemplateResult {
    const { bundle, link } = this;
    if (link === undefined) return html`<p>Making the link…</p>`;
    const names = LIST.format(Object.keys(bundle.files));
    if (link) {
      return html`<p>
          The link holds the whole experiment${names && `, with ${names},`} and what is on screen. It gives the same numbers in any browser.
          Nothing is stored on a server.
        </p>
        ${this.modelFile()}${this.copyable("Link", link, 4)}`;
    }
    const bundled = canBundle(bundle);
    return html`<p>This experiment is too big for a link. Save it as a file, which anyone can drop on this page.</p>
      ${names && !bundled ? html`<p>Send ${names} along with it.</p>` : nothing}
      <div class="row">
        <button class="primary" @click=${() => (bundled ? saveBundle(bundle) : saveExperiment(bundle))}>
          Save it as a file${bundled ? `, with ${names} inside` : ""}
        </button>
      </div>`;
  }
}
