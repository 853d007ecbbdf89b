import { html, type TemplateResult } from "lit";

const LIST = new Intl.ListFormat("en");

/** Asks before a file is fetched from another site. */
export function originConsent(origins: string[], agree: () => void, decline: () => void): TemplateResult {
  const names = LIST.format(origins);
  return html`<section class="notice warning consent" aria-labelledby="origins">
    <h2 id="origins">Fetch a file from ${names}?</h2>
    <p>
      These settings name a file on another site. Nothing has been fetched, and nothing has run. That site would learn
      your network address and that you opened this. If you agree, this browser remembers it for that site.
    </p>
    <div class="row">
      <button class="primary" @click=${agree}>Fetch from ${names}</button>
      <button @click=${decline}>Do not fetch</button>
    </div>
  </section>`;
}
