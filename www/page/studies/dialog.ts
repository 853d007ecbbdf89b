import { css, html, nothing, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { repeat } from "lit/directives/repeat.js";
import { formatNumber } from "../../charts/format";
import { typedIn } from "../../form/inputs";
import { codeIn, type ExperimentResult } from "../../lib";
import { readAddress } from "../../state/address";
import { countKnownRuns, forgetKnownRuns } from "../../state/known-runs";
import { errorText } from "../../state/problem";
import { Dialog } from "../../ui/dialog";
import { fire } from "../../ui/fire";
import { counted } from "../../ui/status";
import { fitsInFile, saveStudy } from "../files/save";
import type { Workspace } from "../state/workspace";
import { deleteStudy, freeName, keepStudy, listStudies, newStudy, type Study } from "./store";

const WHEN = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeStyle: "short" });

/** The study that the last action took away, which Undo brings back. */
interface Lost {
  how: "Deleted" | "Replaced";
  study: Study;
}

function contents({ experiment, files, result }: Pick<Study, "experiment" | "files" | "result">): string {
  const runs = result?.points.reduce((sum, point) => sum + point.runs, 0);
  const rules = codeIn(experiment).length;
  return [
    runs ? `the result of ${counted(runs, "run")}` : "no result",
    ...Object.keys(files),
    ...(rules > 0 ? [counted(rules, "rule")] : []),
  ].join(", ");
}

/** Keeps the present work under a name, and lists what has been kept. */
@customElement("offpath-studies")
export class Studies extends Dialog {
  static override styles = [
    ...Dialog.styles,
    css`
      form label, form input { flex: 1; }
      ul { margin: 0; padding: 0; list-style: none; }
      li { display: grid; grid-template-columns: minmax(0, 1fr); gap: 2px; padding: 8px 0; border-top: 1px solid var(--op-line); }
      li .row { gap: 2px; }
      li input { flex: 1 1 260px; margin-left: -9px; border-color: transparent; font-weight: 600; }
      li input:hover { border-color: var(--op-border); }
      small { overflow-wrap: anywhere; }
    `,
  ];

  @property({ attribute: false }) workspace!: Workspace;
  /** The result of the present settings, if their runs have ended. */
  @property({ attribute: false }) result?: ExperimentResult;
  @state() private studies: Study[] = [];
  @state() private known = { count: 0, letters: 0 };
  @state() private name = "";
  @state() private lost?: Lost;
  @state() private problem = "";

  protected readonly heading = "Studies";

  override connectedCallback(): void {
    super.connectedCallback();
    void this.act(async () => undefined);
  }

  protected content(): TemplateResult {
    const { studies, lost, known } = this;
    const type = (event: Event): void => {
      this.name = typedIn(event);
    };
    return html`<form class="row" @submit=${this.keep}>
        <label>Name <input type="text" autocomplete="off" autofocus .value=${this.name} @input=${type} /></label>
        <button class="primary">${this.namesake ? "Replace that study" : "Keep this study"}</button>
        <button type="button" @click=${() => this.save(this.present())}>Save as a file</button>
      </form>
      <p class="muted">The present settings, with ${contents(this.present())}. Studies last as long as this browser keeps the site's data; a file opens anywhere.</p>
      ${this.problem ? html`<p class="notice error" role="alert">${this.problem}</p>` : nothing}
      ${
        lost
          ? html`<div class="notice row"><p>${lost.how} ${lost.study.name}.</p>
              <button class="quiet" @click=${() => this.act(() => keepStudy(lost.study))}>Undo</button></div>`
          : nothing
      }
      ${
        studies.length > 0
          ? html`<ul>${repeat(
              studies,
              ({ id }) => id,
              (study) => this.row(study),
            )}</ul>`
          : nothing
      }
      ${
        known.count > 0
          ? html`<div class="row">
              <small class="muted">This browser knows ${counted(known.count, "run")}
                (${formatNumber(Number((known.letters / 1e6).toPrecision(2)))} MB), and does not run them again.</small>
              <button class="quiet" @click=${() => this.act(forgetKnownRuns)}>Forget them</button>
            </div>`
          : nothing
      }`;
  }

  private get namesake(): Study | undefined {
    return this.studies.find(({ name }) => name === this.name.trim());
  }

  private present(): Study {
    const { experiment, files, view } = this.workspace;
    const name = this.name.trim() || freeName("Study", this.studies);
    return newStudy({
      name,
      experiment,
      files,
      result: this.result,
      shown: view === "compare" ? readAddress().shown : {},
    });
  }

  private row(study: Study): TemplateResult {
    const { name } = study;
    const action = (verb: string, act: () => unknown): TemplateResult =>
      html`<button class="quiet" aria-label="${verb}: ${name}" @click=${act}>${verb}</button>`;
    const rename = (event: Event): Promise<void> => {
      const others = this.studies.filter((other) => other.id !== study.id);
      return this.act(() => keepStudy({ ...study, name: freeName(typedIn(event).trim() || name, others) }));
    };
    return html`<li>
      <div class="row">
        <input type="text" aria-label="Name of ${name}" .value=${name} @change=${rename} />
        ${action("Open", () => this.open(study))}
        ${action("Copy", () => this.act(() => keepStudy(newStudy({ ...study, name: freeName(name, this.studies) }))))}
        ${action("Save as a file", () => this.save(study))}
        ${action("Delete", () => this.act(() => deleteStudy(study), { how: "Deleted", study }))}
      </div>
      <small class="muted">${WHEN.format(study.time)}, with ${contents(study)}</small>
    </li>`;
  }

  private keep(event: Event): void {
    event.preventDefault();
    const [study, old] = [this.present(), this.namesake];
    void this.act(() => keepStudy({ ...study, id: old?.id ?? study.id }), old && { how: "Replaced", study: old });
  }

  private async open({ name, result, shown, ...bundle }: Study): Promise<void> {
    const { workspace } = this;
    const experiment = await workspace.shelf.unpack(bundle);
    // The result goes first, or the experiment would start to run.
    const opened = workspace.openResult(result && { name, experiment, result });
    workspace.change(experiment, "compare", shown);
    fire(this, "dialog-close");
    await opened;
  }

  private async save(study: Study): Promise<void> {
    const names = Object.keys(study.files).join(", ");
    try {
      await saveStudy(study);
      this.problem = fitsInFile(study)
        ? ""
        : `The study was saved without ${names}: too large to go inside. Send them along with it.`;
    } catch (error) {
      this.problem = `The file could not be made: ${errorText(error)}.`;
    }
  }

  /** Changes the store, and shows what it then holds. */
  private async act(change: () => Promise<void>, lost?: Lost): Promise<void> {
    try {
      await change();
      [this.studies, this.known] = await Promise.all([listStudies(), countKnownRuns()]);
      [this.problem, this.lost] = ["", lost];
    } catch {
      this.problem =
        "This browser's store is full or blocked, so it cannot keep a study. Save it as a file, or make room here.";
    }
  }
}
