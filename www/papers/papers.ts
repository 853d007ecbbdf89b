import { html, LitElement, nothing, type PropertyValues, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { type FigureChoice, type Files, type PaperList, papers } from "../lib";
import { Job } from "../state/job";
import { sameJson } from "../state/json";
import { baseName } from "../state/shelf";
import { readStoredList, writeStored } from "../state/storage";
import { ViewState } from "../state/view-state";
import { controls } from "../ui/controls";
import { jobProblem, jobStatus } from "../ui/status";
import { theme } from "../ui/theme";
import { additionsCard, claimsCard, rankingCard, tally } from "./claims";
import { costText, type Plans, plansOf, seedCount } from "./cost";
import { chartGrid, doneText, figureActions, remarks } from "./figure";
import { mapList, mapsOf, sameMaps } from "./maps";
import { figureMenu, type Place, placesIn } from "./menu";
import type { FigureRun } from "./run-figure";
import { Runs } from "./runs";
import { papersStyles } from "./styles";

type Scale = FigureChoice["scale"];

// The page makes a new element each time the view is shown, and these outlast it.
const runs = new Runs();
const list = new Job<PaperList>(() => runs.onChange?.());
const last: { place: unknown; files: Files } = { place: readStoredList("figure"), files: {} };

const idsOf = ({ paper, figure }: Place): string[] => [paper.id, figure.id];

/** The papers' figures, run here, with a verdict on each claim. It fires `open-experiment`. */
@customElement("offpath-papers")
export class Papers extends LitElement {
  static override styles = [theme, controls, papersStyles];

  /** The user's files, among which the real maps are found by name. */
  @property({ attribute: false }) files: Files = {};
  /** Files that have just been given, and that no paper asks for. */
  @state() private strangers: string[] = [];

  private readonly shown = new ViewState(this);
  private readonly redraw = (): void => this.requestUpdate();
  private readonly plans = new Job<Plans>(this.redraw);

  override connectedCallback(): void {
    super.connectedCallback();
    runs.onChange = this.redraw;
    list.ensure([null], papers);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    runs.onChange = undefined;
    runs.leave();
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    last.files = this.files;
    const { place } = this;
    if (!place || !this.isConnected) return;
    this.remember(place);
    const before = changed.get("files");
    if (before) {
      const wanted = list.value?.papers.flatMap((paper) => paper.maps) ?? [];
      const given = Object.keys(this.files).filter((path) => this.files[path] !== before[path]);
      this.strangers = given.filter((path) => !wanted.includes(baseName(path)));
    }
    this.plans.ensure([idsOf(place)], () => plansOf(place.paper.id, place.figure.id));
    runs.show(choiceAt(place, this.scale), mapsOf(place.paper, this.files));
  }

  protected override render(): TemplateResult {
    const { place } = this;
    if (!place || !list.value) return html`${jobProblem(list)}${list.problem ? jobStatus(list, "") : nothing}`;
    const { paper, figure } = place;
    const job = runs.find(choiceAt(place, this.scale));
    const run = job?.stale ? undefined : job?.value;
    const finished = job?.status === "done";
    return html`<div class="layout">
      ${figureMenu(list.value.papers, place, runs, (next) => this.go(next))}
      <div class="stack">
        <section class="card stack" aria-labelledby="figure">
          <div>
            <h2 id="figure">${paper.title} <span class="muted">·</span> ${figure.title}</h2>
            <p class="muted">${paper.authors || paper.notes[0]}</p>
          </div>
          <div class="row toolbar">
            ${this.scaleButtons()}${job ? jobStatus(job, doneText(run)) : nothing}
            <div class="row tally">${run && finished ? tally(run.outcome.claims) : nothing}</div>
          </div>
          ${job ? jobProblem(job) : this.costWarning(place)}${this.fileNotices(place, run)}
          ${run ? remarks(run.outcome) : nothing}
        </section>
        ${run ? chartGrid(run, { finished, intervals: this.intervals }) : nothing}
        ${run ? html`<div class="row tools">${figureActions(this, run, finished)}${this.intervalsBox(run)}</div>` : nothing}
        ${run?.outcome.tables.map(rankingCard)}
        ${run ? claimsCard(run.outcome.claims, list.value.rule, job?.status === "running") : nothing}
        ${run ? additionsCard(run.outcome.additions) : nothing}
        <section class="card stack setting" aria-labelledby="setting">
          <h3>What the manual's run finds</h3>
          <p>${paper.summary}</p>
          <h3 id="setting">The setting, and what we chose</h3>
          <ul>${paper.notes.slice(paper.authors ? 0 : 1).map((note) => html`<li>${note}</li>`)}</ul>
          ${mapList(this, paper, this.files)}
          <p>Quick scale and stand-ins can change a result. The manual has
            <a href="docs/papers.html">every figure on the real maps</a>.</p>
        </section>
      </div>
    </div>`;
  }

  /** The figure that the address names; failing that its paper's first, or the one that was last shown. */
  private get place(): Place | undefined {
    const places = placesIn(list.value?.papers ?? []);
    const ofPaper = places.filter(({ paper }) => paper.id === this.shown.get("paper"));
    const named = ofPaper.find(({ figure }) => figure.id === this.shown.get("figure")) ?? ofPaper[0];
    return named ?? places.find((place) => sameJson(idsOf(place), last.place)) ?? places[0];
  }

  /** A figure that is the same at both scales has no buttons to choose one, so an address cannot either. */
  private get scale(): Scale {
    const { value: plans, stale } = this.plans;
    const hasOneScale = plans && !stale && sameJson(plans.quick, plans.full);
    return this.shown.get("scale") === "full" && !hasOneScale ? "full" : "quick";
  }

  private get intervals(): boolean {
    return this.shown.get("intervals") !== "off";
  }

  /** In the address, so that a link leads to it; and in the store, for a visit whose address names none. */
  private remember(place: Place): void {
    this.shown.set({ paper: place.paper.id, figure: place.figure.id }, "replace");
    if (sameJson(idsOf(place), last.place)) return;
    last.place = idsOf(place);
    // If the store is full, all that is lost is which figure the next visit opens.
    writeStored("figure", idsOf(place));
  }

  /** Shows a figure at full scale only if that has been started. */
  private go(place: Place): void {
    const scale = runs.find(choiceAt(place, "full")) ? "full" : undefined;
    this.shown.set({ paper: place.paper.id, figure: place.figure.id, scale });
    this.strangers = [];
  }

  private scaleButtons(): TemplateResult | typeof nothing {
    const { value: plans } = this.plans;
    if (!plans || sameJson(plans.quick, plans.full)) return nothing;
    const button = (scale: Scale, label: string): TemplateResult => {
      const choose = (): void => this.shown.set({ scale: scale === "full" ? scale : undefined });
      return html`<button aria-pressed=${this.scale === scale} @click=${choose}>${label}</button>`;
    };
    return html`<div class="scales" role="group" aria-label="Scale">${button("quick", "Quick")}${button("full", "Full")}</div>`;
  }

  /** With few seeds, intervals can be so wide that they hide the lines. */
  private intervalsBox({ experiments }: FigureRun): TemplateResult | typeof nothing {
    if (!experiments.some((experiment) => seedCount(experiment) > 1)) return nothing;
    const toggle = (): void => this.shown.set({ intervals: this.intervals ? "off" : undefined }, "replace");
    return html`<label class="row"><input type="checkbox" .checked=${this.intervals} @change=${toggle} />Chart the 95% intervals</label>`;
  }

  private costWarning(place: Place): TemplateResult | typeof nothing {
    const { value: plans, stale } = this.plans;
    if (!plans || stale) return html`${jobProblem(this.plans)}`;
    const quickSeconds = runs.find(choiceAt(place, "quick"))?.value?.seconds;
    const start = async (): Promise<void> => {
      runs.start(choiceAt(place, "full"), () => mapsOf(place.paper, last.files));
      await this.updateComplete;
      // The button that had the focus has gone.
      this.renderRoot.querySelector<HTMLElement>(".status button")?.focus();
    };
    return html`<div class="notice warning row" role="status">
      <p>${costText(plans, quickSeconds)} It keeps every core busy, and goes on while you use the rest
        of the page. A reload loses it; <code>offpath reproduce --out</code> can resume.</p>
      <button @click=${start}>Run at full scale</button>
    </div>`;
  }

  private fileNotices({ paper }: Place, run: FigureRun | undefined): TemplateResult[] {
    const unused = this.strangers.join(", ");
    const texts = unused ? [`No paper uses ${unused}. A real map is known by its file's name.`] : [];
    if (run && !sameMaps(run.maps, mapsOf(paper, this.files))) {
      texts.push("Your maps have changed since this run began. Run it again to use them.");
    }
    return texts.map((text) => html`<p class="notice warning" role="alert">${text}</p>`);
  }
}

function choiceAt({ paper, figure }: Place, scale: Scale): FigureChoice {
  return { paper: paper.id, figure: figure.id, scale };
}
