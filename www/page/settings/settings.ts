import { html, LitElement, nothing, type PropertyValues, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { kindOf } from "../../charts/strategies";
import {
  childrenOf,
  currentValue,
  type Field,
  type FormContext,
  fieldAt,
  messageFor,
  rootField,
} from "../../form/field";
import { idOf, notes, select, unfoldMessages, valueInput } from "../../form/inputs";
import { renderField } from "../../form/render";
import { fileSort } from "../../form/schema";
import { formStyles } from "../../form/styles";
import { type Files, freshSeed, networkView, type Schema } from "../../lib";
import {
  type ExperimentDocument,
  firstScenario,
  strategiesOf,
  withSetting,
  withStrategies,
} from "../../state/experiment";
import type { Problem } from "../../state/problem";
import { controls } from "../../ui/controls";
import { fire } from "../../ui/fire";
import { theme } from "../../ui/theme";
import { withOwnDecision } from "../rules/own-rules";
import "./json-view";
import { kindList, unknownKinds } from "./kind-list";
import { settingsStyles } from "./styles";
import { type Editing, sweepInputs } from "./sweep";
import { withoutOrphans } from "./variable";

const COMMON_STRATEGIES = [
  "shortest-path",
  "dfib",
  "beacon",
  "scope-flooding",
  "nrs",
  "inform",
  "weighted",
  "nearest-replica",
];

/** The fields that stand in front. All others, whatever the schema comes to hold, are in the folds. */
const COMMON_FIELDS = [
  /^topology(\.(name|path|nodes|links|rows|columns|branching|depth))?$/,
  /^producers(\.(delay_ms|nodes))?$/,
  /^cache\.(size|decision|replacement)\b/,
  /^workload(\.(alpha|path|items|classes))?$/,
  /^catalog\.contents$/,
];
const isCommon = (path: string): boolean => COMMON_FIELDS.some((pattern) => pattern.test(path));

const SECTIONS = [
  {
    title: "Network",
    keys: ["topology", "consumers", "producers"],
    more: "Consumers and more",
    file: "topology",
  },
  { title: "Caches", keys: ["cache"], more: "More on caches" },
  { title: "Demand", keys: ["workload", "catalog"], more: "Run length, rate and more", file: "trace" },
];
const LINK_KEYS = ["links", "events"];
/** What users of ndnSIM look for stands together, wherever the scenario has it. */
const NDN_PATHS = [
  "preset",
  ...["nacks", "nfd", "timer", "lifetime_ms", "congestion", "window"].map((key) => `forwarding.${key}`),
  "catalog.freshness_s",
];
const isNdn = (path: string): boolean => NDN_PATHS.includes(path);
const PLACED_KEYS = ["strategy", "seed", ...LINK_KEYS, ...SECTIONS.flatMap((section) => section.keys)];
const MOST_SUGGESTED_NODES = 2000;

const RUNS: Schema = {
  type: "integer",
  description: "Runs of each setting. Strategies see the same requests under each seed.",
};

/** The form for the whole experiment. It fires `experiment-change`, and `pick-file` with the sort of file. */
@customElement("offpath-settings")
export class Settings extends LitElement {
  static override styles = [theme, controls, formStyles, settingsStyles];

  @property({ attribute: false }) schema!: Schema;
  @property({ attribute: false }) experiment!: ExperimentDocument;
  @property({ attribute: false }) problem?: Problem;
  /** All the files that the page has been given. */
  @property({ attribute: false }) shelved: Files = {};
  /** Those that the experiment reads. */
  @property({ attribute: false }) files: Files = {};
  /** False while the network would come from a site that the user has yet to agree to. */
  @property({ attribute: false }) mayFetch = true;
  @state() private nodeNames: string[] = [];

  /** Brings the field with the error into view. */
  showProblem(): void {
    unfoldMessages(this.renderRoot);
    this.renderRoot.querySelector(".message")?.scrollIntoView({ block: "center" });
    this.renderRoot.querySelector<HTMLElement>('[aria-invalid="true"]')?.focus();
  }

  protected override updated(changed: PropertyValues): void {
    if (!changed.has("problem")) return;
    unfoldMessages(this.renderRoot);
    // The message is below its field, and so may be out of sight when the field is not.
    this.renderRoot.querySelector(".field:focus-within .message")?.scrollIntoView({ block: "nearest" });
  }

  protected override render(): TemplateResult {
    const { schema, experiment } = this;
    const context: FormContext = { problem: this.problem, custom: (field) => this.special(field) };
    const editing: Editing = { context, schema, experiment, change: (next) => this.change(next) };
    const fields = (wanted: (key: string) => boolean, shows?: (path: string) => boolean): TemplateResult[] =>
      childrenOf(this.root({ ...context, shows }))
        .filter((field) => wanted(field.path))
        .sort((a, b) => PLACED_KEYS.indexOf(a.path) - PLACED_KEYS.indexOf(b.path))
        .map(renderField);
    const ndnFields = NDN_PATHS.flatMap((path) => fieldAt(this.root(context), path) ?? []);
    return html`<div @focusin=${this.suggestNodes}>
      <section aria-labelledby="strategies"><h2 id="strategies">Strategies</h2>${this.strategies(context)}</section>
      <section aria-labelledby="sweep"><h2 id="sweep">Experiment</h2>${sweepInputs(editing)}${this.seeds(context)}</section>
      ${SECTIONS.map(
        ({ title, keys, more, file }) => html`<section>
          <h2>${title}</h2>
          ${fields((key) => keys.includes(key), isCommon)}
          ${
            file
              ? html`<div class="actions">
                  <button class="quiet" @click=${() => fire(this, "pick-file", file)}>Use a ${file} file…</button>
                </div>`
              : nothing
          }
          <details class="more">
            <summary>${more}</summary>
            ${fields(
              (key) => keys.includes(key),
              (path) => !isCommon(path) && !isNdn(path),
            )}
          </details>
        </section>`,
      )}
      <details class="section"><summary>Links, failures and events</summary>${fields((key) => LINK_KEYS.includes(key))}</details>
      <details class="section"><summary>Nacks, timers and freshness</summary>${ndnFields.map(renderField)}</details>
      <details class="section"><summary>Forwarding and limits</summary>${fields(
        (key) => !PLACED_KEYS.includes(key),
        (path) => !isNdn(path),
      )}</details>
      ${this.shelf()}
      <details class="section"><summary>JSON</summary><offpath-json .experiment=${experiment}></offpath-json></details>
      <datalist id="node-names">${this.nodeNames.map((name) => html`<option value=${name}></option>`)}</datalist>
    </div>`;
  }

  private change(experiment: ExperimentDocument): void {
    fire(this, "experiment-change", withoutOrphans(this.schema, this.experiment, experiment));
  }

  private root(context: FormContext): Field {
    const { schema, experiment } = this;
    return rootField(context, schema, experiment.scenario, (scenario) => this.change({ ...experiment, scenario }));
  }

  private strategies(context: FormContext): TemplateResult {
    const { experiment } = this;
    const values = strategiesOf(experiment);
    const set = (next: typeof values): void => this.change(withStrategies(experiment, next));
    const list = { context, schema: this.schema.properties?.strategy ?? {}, path: "strategy", values, set };
    const isFolded = (kind: string): boolean => !COMMON_STRATEGIES.includes(kind) && kind !== "javascript";
    const folded = values.filter((value) => isFolded(kindOf(value))).length;
    const hasOwn = values.some((value) => kindOf(value) === "javascript");
    const write = (next: ExperimentDocument): void => {
      this.change(next);
      fire(this, "show-results");
    };
    return html`${kindList(list, (kind) => COMMON_STRATEGIES.includes(kind))}
      ${kindList(list, (kind) => hasOwn && kind === "javascript")}${unknownKinds(list)}
      <details class="more">
        <summary>More baselines${folded > 0 ? ` (${folded} ticked)` : ""}</summary>
        ${kindList(list, isFolded)}
      </details>
      <div class="actions">
        <button class="quiet" @click=${() => write(withStrategies(experiment, [...values, "javascript"]))}>Write a strategy</button>
        <button class="quiet" @click=${() => write(withOwnDecision(experiment))}>Write a cache decision</button>
      </div>`;
  }

  private seeds(context: FormContext): TemplateResult {
    const { experiment } = this;
    const runs: Field = {
      context,
      schema: RUNS,
      path: "runs",
      label: "Seeds",
      unit: "",
      written: experiment.runs,
      fallback: 1,
      set: (value) => this.change({ ...experiment, runs: (value ?? 1) as number }),
    };
    const seed = fieldAt(this.root(context), "seed");
    const drawSeed = async (): Promise<void> => {
      const fresh = await freshSeed();
      this.change(withSetting(this.experiment, "seed", fresh));
    };
    return html`${valueInput(runs)}
      <details class="more">
        <summary>Other seeds</summary>
        ${seed && valueInput({ ...seed, label: "First seed" })}
        <div class="actions"><button class="quiet" @click=${drawSeed}>Draw a fresh seed</button></div>
      </details>`;
  }

  private shelf(): TemplateResult | typeof nothing {
    const names = Object.keys(this.shelved);
    if (names.length === 0) return nothing;
    return html`<details class="section">
      <summary>Your files</summary>
      <p class="help">They stay in this browser, and leave it only in a link or file that you share.</p>
      ${names.map(
        (name) => html`<div class="field">
          <span class="help">${name}</span>
          <button class="quiet" aria-label="Forget ${name}" @click=${() => fire(this, "forget-file", name)}>Forget</button>
        </div>`,
      )}
    </details>`;
  }

  /** The fields that the page shows in its own way: varied ones, code and files. */
  private special(field: Field): TemplateResult | undefined {
    const pointer = (help: string): TemplateResult =>
      html`<div class="field wide"><span>${field.label}</span>${notes(idOf(field), { help, message: messageFor(field) })}</div>`;
    if (Object.hasOwn(this.experiment.vary, field.path)) return pointer("Varied: its values are under Experiment.");
    if (field.schema["x-code"]) return pointer("It is in the editor, above the results.");
    const names = Object.keys(this.shelved);
    if (!fileSort(field.schema)) return undefined;
    const offered = [{ value: "", label: "None yet" }, ...names.map((name) => ({ value: name, label: name }))];
    const label = field.path.endsWith(".path") ? "File" : field.label.replace(/ path$/, " file");
    return select({ ...field, label }, offered, currentValue(field) ?? "", { message: messageFor(field) });
  }

  /** Node names are fetched only when a field wants them, because that builds the network. */
  private async suggestNodes(event: Event): Promise<void> {
    if ((event.target as Element).getAttribute("list") !== "node-names" || !this.mayFetch) return;
    const { topology = "builtin", seed = 1 } = firstScenario(this.experiment);
    // A network that cannot be built has its error at its own field already.
    const network = await networkView({ topology, seed }, { files: this.files }).catch(() => undefined);
    this.nodeNames = network?.nodes.slice(0, MOST_SUGGESTED_NODES).map((node) => node.name) ?? [];
  }
}
