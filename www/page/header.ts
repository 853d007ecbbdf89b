import { html, type TemplateResult } from "lit";
import { VIEWS, type View, viewFragment } from "../state/address";
import icon from "./icon.svg";
import { VIEW_TEXTS } from "./views";

export interface HeaderActions {
  skip(): void;
  open(): void;
  save(): void;
  studies(): void;
  embed(): void;
  share(): void;
}

export function header(current: View, actions: HeaderActions): TemplateResult {
  // "What is best here?" is asked from Compare, and has no tab of its own.
  const tab = current === "best" ? "compare" : current;
  return html`<header>
    <button class="skip" @click=${actions.skip}>Skip to the content</button>
    <span class="brand"><img src=${icon} alt="" width="22" height="22" />offpath</span>
    <nav aria-label="Views">
      ${VIEWS.filter((view) => view !== "best").map(
        (view) =>
          html`<a href=${viewFragment(view)} aria-current=${view === tab ? "page" : "false"}>${VIEW_TEXTS[view].name}</a>`,
      )}
      <a href="docs/">Manual</a>
    </nav>
    <div class="actions">
      <button class="quiet" title="A topology, a trace, a scenario, an experiment or a result" @click=${actions.open}>Open</button>
      <button class="quiet" title="The experiment, as JSON" @click=${actions.save}>Save</button>
      <button class="quiet" @click=${actions.studies}>Studies</button>
      <button class="quiet" @click=${actions.embed}>Embed</button>
      <button class="primary" @click=${actions.share}>Share</button>
    </div>
  </header>`;
}
