import { html, LitElement, nothing, type TemplateResult } from "lit";
import { customElement, query, state } from "lit/decorators.js";
import { keyed } from "lit/directives/keyed.js";
import { kindOf } from "../charts/strategies";
import { checkExperiment, type Schema, schema, startWorkersEarly } from "../lib";
import { controls } from "../ui/controls";
import { originConsent } from "../ui/origin-consent";
import { theme } from "../ui/theme";
import { Comparison } from "./compare/comparison";
import { lessonFigure } from "./compare/lesson";
import { compareView } from "./compare/view";
import { Intake } from "./files/intake";
import "./files/downloads";
import { getAt } from "../state/json";
import { type Problem, problemText } from "../state/problem";
import { FILE_PARTS, type FileSort } from "./files/parts";
import { saveExperiment } from "./files/save";
import { header } from "./header";
import { ownRules } from "./rules/own-rules";
import { rulesPanel } from "./rules/panel";
import "./settings/settings";
import { readAddress } from "../state/address";
import { asExperiment, type ExperimentDocument, FIRST_EXPERIMENT } from "../state/experiment";
import { Job } from "../state/job";
import { jobProblem } from "../ui/status";
import type { Settings } from "./settings/settings";
import { Workspace } from "./state/workspace";
import { pageStyles } from "./styles";
import { VIEW_TEXTS, viewElement } from "./views";

startWorkersEarly();

const FILE_SORTS = Object.keys(FILE_PARTS) as FileSort[];

/** Elements that the first view does without. */
const EXTRAS = {
  share: () => import("./dialogs/share"),
  embed: () => import("./dialogs/embed"),
  studies: () => import("./studies/dialog"),
  editor: () => import("./rules/editor"),
  fileCard: () => import("./files/file-card"),
};

/** The page's shell: it holds the workspace, runs the experiment and shows one view at a time. */
@customElement("offpath-page")
export class Page extends LitElement {
  static override styles = [theme, controls, pageStyles];

  @state() private dialog?: "share" | "embed" | "studies";
  /** On a narrow screen the settings are folded. */
  @state() private settingsShown = false;
  @query("offpath-settings") private settings?: Settings;
  @query("main") private main!: HTMLElement;

  private readonly redraw = (): void => this.requestUpdate();
  private readonly workspace = new Workspace(this.redraw);
  private readonly schema = new Job<Schema>(this.redraw);
  private readonly comparison = new Comparison(this.workspace, this.redraw);
  /** Finds the errors in the settings while a view other than Compare is shown. */
  private readonly check = new Job<unknown>(this.redraw);
  private readonly loading = new Job<unknown>(this.redraw);
  private readonly intake = new Intake(this, this.workspace, () => this.showResults());

  constructor() {
    super();
    const { workspace } = this;
    this.on<ExperimentDocument>("experiment-change", (experiment) => workspace.change(experiment));
    this.on<unknown>("open-experiment", (experiment) => {
      workspace.change(asExperiment(experiment), "compare");
      this.showResults();
    });
    this.on("show-results", () => this.showResults());
    this.on<FileSort>("pick-file", (sort) => this.intake.pick(sort));
    this.on<string>("forget-file", (name) => workspace.shelf.remove(name).then(() => workspace.refresh()));
    this.on("dialog-close", () => this.showDialog(undefined));
    this.addEventListener("click", this.followViewLink);
    void workspace.start();
    void this.schema.start(schema);
  }

  protected override willUpdate(): void {
    const { workspace, comparison } = this;
    if (!workspace.ready) return;
    const { experiment, view } = workspace;
    document.title = `${VIEW_TEXTS[view].name} · offpath`;
    const extras = this.extras();
    this.loading.ensure([[view, extras]], () =>
      Promise.all([VIEW_TEXTS[view].load?.(), ...extras.map((name) => EXTRAS[name]())]),
    );
    comparison.follow();
    if (!this.isCompared && VIEW_TEXTS[view].hasSettings)
      this.check.ensure([experiment], () => checkExperiment(experiment));
  }

  protected override render(): TemplateResult {
    const { view, ready } = this.workspace;
    const { heading, lead, hasSettings } = VIEW_TEXTS[view];
    return html`${header(view, {
      skip: () => this.main.focus(),
      open: () => this.intake.pick(),
      save: () => saveExperiment(this.workspace),
      studies: () => this.showDialog("studies"),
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
          ${this.intake.dragging ? html`<div class="drop">Drop a topology, a trace, an experiment or a result</div>` : nothing}
        </main>
      </div>
      ${this.intake.picker()}
      ${this.openDialog()}`;
  }

  /** Whether the experiment is run or charted, which also checks it. */
  private get isCompared(): boolean {
    const { view, isHeld, saved } = this.workspace;
    return saved !== undefined || (view === "compare" && !isHeld);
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
    return this.isCompared ? this.comparison.runs.problem : this.check.problem;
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
                  .shelved=${workspace.shelf.files} .problem=${this.refusal ?? this.comparison.failures[0]}
                  .mayFetch=${workspace.pendingOrigins.length === 0}></offpath-settings>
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
    const { view, experiment, files, pendingCode, pendingOrigins } = workspace;
    const { failures, result } = comparison;
    const mayFetch = pendingOrigins.length === 0;
    const showField = async (): Promise<void> => {
      this.settingsShown = true;
      await this.updateComplete;
      this.settings?.showProblem();
    };
    return html`${
      mayFetch
        ? nothing
        : originConsent(
            pendingOrigins,
            () => workspace.agreeToFetch(),
            () => workspace.declineToFetch(),
          )
    }
      ${rulesPanel(workspace, this.schema.value, refusal ? [refusal] : failures)}
      ${mayFetch ? FILE_SORTS.map((sort) => this.fileCard(sort)) : nothing}
      ${
        refusal
          ? html`<div class="notice error row" role="alert">
              <p>${problemText(refusal)}</p>
              ${refusal.place ? html`<button class="quiet" @click=${showField}>Show the field</button>` : nothing}
            </div>`
          : nothing
      }
      ${view === "compare" ? compareView(workspace, comparison) : viewElement(workspace)}
      <offpath-downloads class="card" ?hidden=${view === "watch" || view === "best" || !mayFetch} .experiment=${experiment} .files=${files}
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
    if (dialog === "studies") {
      const { runs, result } = this.comparison;
      return html`<offpath-studies .workspace=${workspace} .result=${runs.status === "done" ? result : undefined}></offpath-studies>`;
    }
    if (dialog !== "embed" || !schema.value) return nothing;
    return html`<offpath-embed .bundle=${workspace} .schema=${schema.value}></offpath-embed>`;
  }

  /** A link to a view keeps the experiment, which the bare fragment would drop from the address. */
  private followViewLink(event: MouseEvent): void {
    const link = event.composedPath().find((target) => target instanceof HTMLAnchorElement);
    const fragment = link?.getAttribute("href");
    if (!fragment?.startsWith("#view=") || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    const { view, shown } = readAddress(fragment);
    this.workspace.change(this.workspace.experiment, view, Object.keys(shown).length > 0 ? shown : undefined);
    scrollTo(0, 0);
  }
}
