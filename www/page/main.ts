import { html, LitElement, nothing, type TemplateResult } from "lit";
import { customElement, query, state } from "lit/decorators.js";
import { keyed } from "lit/directives/keyed.js";
import { kindOf } from "../charts/strategies";
import { checkExperiment, type ExperimentResult, type Schema, schema, sweep } from "../lib";
import { controls } from "../ui/controls";
import { theme } from "../ui/theme";
import { type Failure, failuresOf } from "./compare/failures";
import { lessonFigure } from "./compare/lesson";
import { compareView } from "./compare/view";
import "./files/downloads";
import { getAt } from "../state/json";
import { errorText, type Problem, problemText } from "../state/problem";
import { FILE_PARTS, type FileSort } from "./files/parts";
import { saveExperiment } from "./files/save";
import { header } from "./header";
import { ownRules } from "./rules/own-rules";
import { rulesPanel } from "./rules/panel";
import "./settings/settings";
import { VIEWS, viewFragment } from "../state/address";
import { asExperiment, type ExperimentDocument, FIRST_EXPERIMENT } from "../state/experiment";
import { Job, type JobInputs } from "../state/job";
import { jobProblem } from "../ui/status";
import type { Settings } from "./settings/settings";
import { Workspace } from "./state/workspace";
import { pageStyles } from "./styles";
import { VIEW_TEXTS, viewElement } from "./views";

const FILE_SORTS = Object.keys(FILE_PARTS) as FileSort[];

/** Elements that the first view does without. */
const EXTRAS = {
  share: () => import("./dialogs/share"),
  embed: () => import("./dialogs/embed"),
  editor: () => import("./rules/editor"),
  fileCard: () => import("./files/file-card"),
};

/** The page's shell: it holds the workspace, runs the experiment and shows one view at a time. */
@customElement("offpath-page")
export class Page extends LitElement {
  static override styles = [theme, controls, pageStyles];

  @state() private dialog?: "share" | "embed";
  @state() private dragging = false;
  /** On a narrow screen the settings are folded. */
  @state() private settingsShown = false;
  @query("offpath-settings") private settings?: Settings;
  @query("input[type=file]") private picker!: HTMLInputElement;
  @query("main") private main!: HTMLElement;

  private readonly redraw = (): void => this.requestUpdate();
  private readonly workspace = new Workspace(this.redraw);
  private readonly schema = new Job<Schema>(this.redraw);
  private readonly comparison = new Job<ExperimentResult>(this.redraw);
  /** Finds the errors in the settings while a view other than Compare is shown. */
  private readonly check = new Job<unknown>(this.redraw);
  private readonly loading = new Job<unknown>(this.redraw);
  private failed: { result?: ExperimentResult; failures: Failure[] } = { failures: [] };
  private pickedSort: FileSort | undefined;

  constructor() {
    super();
    const { workspace } = this;
    this.on<ExperimentDocument>("experiment-change", (experiment) => workspace.change(experiment));
    this.on<unknown>("open-experiment", (experiment) => {
      workspace.change(asExperiment(experiment), "compare");
      this.showResults();
    });
    this.on("show-results", () => this.showResults());
    this.on<FileSort>("pick-file", (sort) => this.pick(sort));
    this.on<string>("forget-file", (name) => workspace.shelf.remove(name).then(() => workspace.refresh()));
    this.on("dialog-close", () => this.showDialog(undefined));
    this.addEventListener("click", this.followViewLink);
    this.addEventListener("dragover", this.dragOver);
    this.addEventListener("dragleave", this.dragLeave);
    this.addEventListener("drop", this.drop);
    void workspace.start();
    void this.schema.start(schema);
  }

  protected override willUpdate(): void {
    const { workspace, comparison } = this;
    if (!workspace.ready) return;
    const { experiment, files, view, saved } = workspace;
    document.title = `${VIEW_TEXTS[view].name} · offpath`;
    const extras = this.extras();
    this.loading.ensure([[view, extras]], () =>
      Promise.all([VIEW_TEXTS[view].load?.(), ...extras.map((name) => EXTRAS[name]())]),
    );
    if (saved) {
      comparison.ensure(this.inputs, async () => saved.result);
    } else if (view === "compare" && workspace.pendingCode.length === 0) {
      comparison.ensure(this.inputs, (job) => sweep(experiment, { ...job, files, allowCode: true }));
    } else {
      comparison.forgetUnless(this.inputs);
      if (VIEW_TEXTS[view].hasSettings) this.check.ensure([experiment], () => checkExperiment(experiment));
    }
    const result = comparison.stale ? undefined : comparison.value;
    if (result !== this.failed.result) this.failed = { result, failures: result ? failuresOf(result) : [] };
  }

  protected override render(): TemplateResult {
    const { view, ready } = this.workspace;
    const { heading, lead, hasSettings } = VIEW_TEXTS[view];
    return html`${header(view, {
      skip: () => this.main.focus(),
      open: () => this.pick(),
      save: () => saveExperiment(this.workspace),
      embed: () => this.showDialog("embed"),
      share: () => this.showDialog("share"),
    })}
      <div class="body ${hasSettings ? "with-settings" : ""}">
        ${hasSettings ? this.sidebar() : nothing}
        <main tabindex="-1">
          <div class="intro">
            <div><h1>${heading}</h1><p>${lead}</p></div>
            ${view === "compare" ? lessonFigure() : nothing}
          </div>
          ${this.notices()}${jobProblem(this.schema)}${jobProblem(this.loading)}
          ${ready ? (hasSettings ? this.experimentView() : viewElement(this.workspace)) : nothing}
          ${this.dragging ? html`<div class="drop">Drop a topology, a trace, an experiment or a result</div>` : nothing}
        </main>
      </div>
      <input type="file" multiple hidden @change=${this.picked} />
      ${this.openDialog()}`;
  }

  private get inputs(): JobInputs {
    const { experiment, files, saved } = this.workspace;
    return [experiment, files, saved];
  }

  private extras(): (keyof typeof EXTRAS)[] {
    return [
      ...(this.dialog ? [this.dialog] : []),
      ...(ownRules(this.workspace.experiment).length > 0 ? (["editor"] as const) : []),
      ...(FILE_SORTS.some((sort) => this.filePath(sort)) ? (["fileCard"] as const) : []),
    ];
  }

  /** What keeps the experiment from running at all. */
  private get refusal(): Problem | undefined {
    const { view, pendingCode, saved } = this.workspace;
    return saved || (view === "compare" && pendingCode.length === 0) ? this.comparison.problem : this.check.problem;
  }

  private on<T>(name: string, handle: (detail: T) => unknown): void {
    this.addEventListener(name, (event) => handle((event as CustomEvent<T>).detail));
  }

  private sidebar(): TemplateResult {
    const { workspace, schema, settingsShown } = this;
    const toggle = (): void => {
      this.settingsShown = !settingsShown;
    };
    return html`<aside aria-label="Settings">
      <button class="unfold" aria-expanded=${settingsShown} @click=${toggle}>Settings</button>
      <div>
        ${
          schema.value && workspace.ready
            ? html`<offpath-settings .schema=${schema.value} .experiment=${workspace.experiment} .files=${workspace.files}
                  .shelved=${workspace.shelf.files} .problem=${this.refusal ?? this.failed.failures[0]}></offpath-settings>
                <button class="quiet" @click=${() => workspace.change(FIRST_EXPERIMENT)}>Reset all settings</button>
                <button class="primary fold-away" @click=${this.showResults}>Show the results</button>`
            : nothing
        }
      </div>
    </aside>`;
  }

  private notices(): TemplateResult[] {
    const { workspace } = this;
    return workspace.notices.map(
      (notice) => html`<div class="notice row ${notice.tone}" role="alert">
        <p>${notice.text}</p><button class="quiet" @click=${() => workspace.dismiss(notice)}>Dismiss</button>
      </div>`,
    );
  }

  private experimentView(): TemplateResult {
    const { workspace, comparison, refusal } = this;
    const { view, experiment, files, pendingCode } = workspace;
    const { failures, result } = this.failed;
    const showField = async (): Promise<void> => {
      this.settingsShown = true;
      await this.updateComplete;
      this.settings?.showProblem();
    };
    return html`${rulesPanel(workspace, this.schema.value, refusal ? [refusal] : failures)}
      ${FILE_SORTS.map((sort) => this.fileCard(sort))}
      ${
        refusal
          ? html`<div class="notice error row" role="alert">
              <p>${problemText(refusal)}</p>
              ${refusal.place ? html`<button class="quiet" @click=${showField}>Show the field</button>` : nothing}
            </div>`
          : nothing
      }
      ${view === "compare" ? compareView(workspace, comparison, failures) : viewElement(workspace)}
      <offpath-downloads class="card" ?hidden=${view === "watch"} .experiment=${experiment} .files=${files}
        .result=${result} .allowCode=${pendingCode.length === 0}></offpath-downloads>`;
  }

  private filePath(sort: FileSort): string {
    const part = this.workspace.experiment.scenario[FILE_PARTS[sort].field];
    const path = getAt(part, ["path"]);
    return kindOf(part) === FILE_PARTS[sort].kind && typeof path === "string" ? path : "";
  }

  private fileCard(sort: FileSort): unknown {
    const { experiment, shelf } = this.workspace;
    const path = this.filePath(sort);
    if (!this.schema.value || !path) return nothing;
    return keyed(
      path,
      html`<offpath-file-card class="card" .sort=${sort} .schema=${this.schema.value} .experiment=${experiment}
        .file=${shelf.find(path)}></offpath-file-card>`,
    );
  }

  /** Brings the top of the view into sight, from wherever the user has scrolled to. */
  private showResults(): void {
    this.settingsShown = false;
    this.main.focus({ preventScroll: true });
    scrollTo(0, 0);
  }

  private showDialog(dialog: Page["dialog"]): void {
    this.dialog = dialog;
  }

  private openDialog(): TemplateResult | typeof nothing {
    const { workspace, dialog, schema } = this;
    if (dialog === "share") return html`<offpath-share .bundle=${workspace} .view=${workspace.view}></offpath-share>`;
    if (dialog !== "embed" || !schema.value) return nothing;
    return html`<offpath-embed .bundle=${workspace} .schema=${schema.value}></offpath-embed>`;
  }

  /** A link to a view keeps the experiment, which the bare fragment would drop from the address. */
  private followViewLink(event: MouseEvent): void {
    const link = event.composedPath().find((target) => target instanceof HTMLAnchorElement);
    const view = VIEWS.find((one) => link?.getAttribute("href") === viewFragment(one));
    if (!view || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    this.workspace.change(this.workspace.experiment, view);
    scrollTo(0, 0);
  }

  private pick(sort?: FileSort): void {
    this.pickedSort = sort;
    this.picker.click();
  }

  private picked(): void {
    void this.open([...(this.picker.files ?? [])], this.pickedSort);
    this.pickedSort = undefined;
    // Otherwise picking the same file again would be no change.
    this.picker.value = "";
  }

  private dragOver(event: DragEvent): void {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    this.dragging = true;
  }

  private dragLeave(): void {
    this.dragging = false;
  }

  private drop(event: DragEvent): void {
    this.dragging = false;
    const files = [...(event.dataTransfer?.files ?? [])];
    // A view may have taken the files for itself.
    if (files.length === 0 || event.defaultPrevented) return;
    event.preventDefault();
    void this.open(files);
  }

  private async open(files: File[], sort?: FileSort): Promise<void> {
    const { workspace } = this;
    workspace.dismiss();
    const opened = await import("./files/open")
      .then(({ openFiles }) => openFiles(workspace, files, sort))
      .catch((error) => void workspace.notify("error", `The files could not be opened: ${errorText(error)}`));
    const { hasSettings } = VIEW_TEXTS[workspace.view];
    if (hasSettings) this.showResults();
    // Papers and Model pick their maps from the shelf, and leave the experiment alone.
    if (!opened || (opened.onlyFiles && !hasSettings)) return;
    workspace.change(opened.experiment, hasSettings && !opened.saved ? workspace.view : "compare");
    if (opened.saved) await workspace.openResult(opened.saved);
  }
}
