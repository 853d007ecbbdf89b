import { html, nothing, type TemplateResult } from "lit";
import { kindOf, strategyName } from "../charts/strategies";
import { type Json, schema } from "../lib";
import { at } from "../network/layout/point";
import { ScenarioElement } from "../network/scenario-element";
import { wholeIn } from "../network/whole-in";
import { FIRST_EXPERIMENT, firstScenario } from "../state/experiment";
import { sameJson } from "../state/json";
import { ViewState } from "../state/view-state";
import { controls } from "../ui/controls";
import { Task } from "../ui/task";
import { theme } from "../ui/theme";
import { EXAMPLES } from "./examples";
import type { Example } from "./examples/example";
import { NO_PLACE } from "./place";
import "./stage";
import { watchStyles } from "./styles";

const nameOf = (example: Example | undefined): string => (example ? kindOf(example.scenario.strategy) : "none");

/** The animation of a scenario, or of a guided example. */
export class Watch extends ScenarioElement {
  static override properties = { builtIn: { state: true } };

  static override styles = [theme, controls, watchStyles];

  private builtIn: string[] | undefined;
  private readonly listing = new Task(this);
  private readonly address = new ViewState(this);

  private get example(): Example | undefined {
    return EXAMPLES.find((example) => nameOf(example) === this.address.get("lesson"));
  }

  private get chapter(): number {
    return (wholeIn(this.address.get("chapter"), 1, this.example?.chapters.length ?? 1) ?? 1) - 1;
  }

  protected override willUpdate(): void {
    if (this.address.get("lesson") !== undefined) return;
    // Whoever has changed no setting is new here, and learns more from an example than from a busy network.
    const isNewcomer = !this.hasUpdated && this.isUntouched;
    this.address.set({ lesson: nameOf(isNewcomer ? EXAMPLES[0] : undefined) }, "replace");
  }

  private get isUntouched(): boolean {
    const first = FIRST_EXPERIMENT.vary.strategy ?? [];
    const isFirst = (strategy: Json): boolean => first.some((other) => sameJson(strategy, other));
    const { scenario, strategies = [] } = this;
    return strategies.every(isFirst) && sameJson(scenario, firstScenario(FIRST_EXPERIMENT, scenario?.strategy));
  }

  protected override firstUpdated(): void {
    void this.listing.start(async () => {
      const kinds = (await schema()).properties?.strategy?.oneOf ?? [];
      const names = kinds.flatMap((kind) => kind.properties?.kind?.const ?? []).map(String);
      this.builtIn = names.filter((name) => name !== "javascript");
    });
  }

  protected override render(): TemplateResult {
    const { example } = this;
    const button = (label: string, choice: Example | undefined): TemplateResult =>
      html`<button aria-pressed=${choice === example} @click=${() => this.show(choice, 0)}>${label}</button>`;
    return html`
      <div class="row" role="group" aria-label="What to watch">
        ${button("Your scenario", undefined)}
        <span class="muted">or an example:</span>
        ${EXAMPLES.map((choice) => button(strategyName(kindOf(choice.scenario.strategy)), choice))}
      </div>
      ${example ? this.guide(example) : html`<h2 class="visually-hidden">Your scenario</h2>`}
      ${this.builtIn || this.listing.problem ? this.stage() : nothing}`;
  }

  private stage(): TemplateResult {
    const { example, scenario = {} } = this;
    const own = this.strategies?.length ? this.strategies : [scenario.strategy ?? "shortest-path"];
    const strategies = example ? [example.scenario.strategy ?? null, "shortest-path"] : this.withOtherKinds(own);
    const { request, router, beside } = example?.chapters[this.chapter] ?? {};
    return html`<div class="card"><offpath-stage .scenario=${example?.scenario ?? scenario} .files=${this.files}
      .allowCode=${this.allowCode} .strategies=${strategies} .isInAddress=${true}
      .cue=${example && { request, router, beside }}></offpath-stage></div>`;
  }

  private withOtherKinds(strategies: Json[]): Json[] {
    const kinds = strategies.map(kindOf);
    return [...strategies, ...(this.builtIn ?? []).filter((kind) => !kinds.includes(kind))];
  }

  private guide(example: Example): TemplateResult {
    const { chapter } = this;
    const count = example.chapters.length;
    const { title, caption } = at(example.chapters, chapter);
    const following = at(EXAMPLES, (EXAMPLES.indexOf(example) + 1) % EXAMPLES.length);
    const isLast = chapter + 1 === count;
    const next = (): void => (isLast ? this.show(following, 0) : this.show(example, chapter + 1));
    return html`<div class="guide card">
      <div aria-live="polite">
        <h2>${title} <span class="muted">${chapter + 1} of ${count}</span></h2>
        <p>${caption}</p>
      </div>
      <div class="row">
        <button aria-disabled=${chapter === 0} @click=${() => this.show(example, Math.max(0, chapter - 1))}>Back</button>
        <button class="primary" @click=${next}>${isLast ? "Next scheme" : "Next"}</button>
        <button class="quiet" @click=${() => this.adopt(example)}>Make this my scenario</button>
      </div>
    </div>`;
  }

  private show(example: Example | undefined, chapter: number): void {
    if (example === this.example && chapter === this.chapter) return;
    this.address.set({ ...NO_PLACE, lesson: nameOf(example), chapter: chapter > 0 ? chapter + 1 : undefined });
  }

  private adopt(example: Example): void {
    this.propose(structuredClone(example.scenario));
    this.address.set({ lesson: nameOf(undefined), chapter: undefined }, "replace");
  }
}

if (!customElements.get("offpath-watch")) customElements.define("offpath-watch", Watch);
