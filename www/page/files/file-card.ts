import { css, html, LitElement, nothing, type TemplateResult } from "lit";
import { customElement, property } from "lit/decorators.js";
import { formatValue } from "../../charts/format";
import { type Field, fieldAt, rootField } from "../../form/field";
import { renderField } from "../../form/render";
import { formStyles } from "../../form/styles";
import { type Inspection, inspect, type JsonObject, type Schema } from "../../lib";
import { type ExperimentDocument, withSetting } from "../../state/experiment";
import { Job } from "../../state/job";
import { fieldsOf } from "../../state/json";
import { controls } from "../../ui/controls";
import { fire } from "../../ui/fire";
import { counted, jobProblem } from "../../ui/status";
import { theme } from "../../ui/theme";
import { FILE_PARTS, type FileSort, withFile } from "./parts";
import { COLUMN_KEYS } from "./trace-preview";

const TOPOLOGY_CHOICES = ["third_column", "default_delay_ms", "delay_unit", "positions", "weights_path", "header"];
const TRACE_CHOICES = ["format", "time_format", "separator", "header", "keep"];
/** With these any table can be read far enough to show its first rows. */
const ONLY_CELLS = {
  content_column: 1,
  time_column: "none",
  client_column: "none",
  size_column: "none",
  keep: "all",
  first_requests: 1,
};

function counts(read: Inspection): string {
  if (read.kind === "topology") return `${counted(read.nodes, "node")} and ${counted(read.links, "link")}`;
  const clients = read.distinct_clients ? ` from ${counted(read.distinct_clients, "client")}` : "";
  const span = read.duration_s ? `, over ${formatValue(read.duration_s, "s")}` : "";
  return `${counted(read.requests, "request")} for ${counted(read.distinct_contents, "content")}${clients}${span}`;
}

/** What was read from the experiment's topology or trace, and the choices that change how it is read. */
@customElement("offpath-file-card")
export class FileCard extends LitElement {
  static override styles = [
    theme,
    controls,
    formStyles,
    css`
      :host { display: grid; grid-template-columns: minmax(0, 1fr); gap: 6px; overflow-wrap: anywhere; }
      h2 { margin-right: auto; }
      ul { margin: 0; padding-left: 18px; }
      .choices { display: grid; grid-template-columns: repeat(auto-fill, minmax(220px, 1fr)); align-items: start; gap: 0 24px; }
      .choices .field { grid-template-columns: minmax(0, 1fr); margin: 4px 0; }
    `,
  ];

  @property() sort: FileSort = "topology";
  @property({ attribute: false }) schema!: Schema;
  @property({ attribute: false }) experiment!: ExperimentDocument;
  /** Missing if the path is a URL, or a file that the page was not given. */
  @property({ attribute: false }) file?: Blob;

  private readonly reading = new Job<Inspection>(() => this.requestUpdate());

  /** The first rows of a trace that `reading` failed on. */
  private readonly glance = new Job<Inspection>(() => this.requestUpdate());

  private get parameters(): JsonObject {
    return fieldsOf(this.experiment.scenario[FILE_PARTS[this.sort].field]);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.reading.cancel();
    this.glance.cancel();
  }

  protected override willUpdate(): void {
    const { parameters, file } = this;
    const name = String(parameters.path);
    if (!file && !name.includes("://")) this.reading.forgetUnless([parameters, file]);
    else this.reading.ensure([parameters, file], ({ signal }) => inspect(file ?? name, { name, parameters, signal }));
    if (this.sort !== "trace" || this.reading.status !== "failed") return;
    const plain = { ...parameters, ...ONLY_CELLS };
    this.glance.ensure([plain, file], ({ signal }) => inspect(file ?? name, { name, parameters: plain, signal }));
  }

  protected override render(): TemplateResult {
    const { reading, sort } = this;
    const name = String(this.parameters.path);
    const other = sort === "topology" ? "trace" : "topology";
    const heading = html`<h2>${sort === "topology" ? "Network" : "Trace"} from ${name}</h2>`;
    if (reading.status === "idle") {
      return html`${heading}<div class="row">
        <p>This page has not been given that file.</p>
        <button @click=${() => fire(this, "pick-file", sort)}>Choose it…</button>
      </div>`;
    }
    const read = reading.stale ? undefined : reading.value;
    return html`<div class="row">
        ${heading}<button class="quiet" @click=${() => this.readAs(other, name)}>Read it as a ${other}</button>
      </div>
      ${jobProblem(reading)}
      <p role="status">${reading.status === "running" ? "Reading…" : read ? `Read as ${read.format}: ${counts(read)}.` : ""}</p>
      ${read?.notes.length ? html`<ul class="muted">${read.notes.map((note) => html`<li>${note}</li>`)}</ul>` : nothing}
      ${this.preview()}
      <div class="choices">${this.choices()}</div>`;
  }

  private readAs(sort: FileSort, name: string): void {
    fire(this, "experiment-change", withFile(withSetting(this.experiment, FILE_PARTS[this.sort].field), sort, name));
  }

  private preview(): TemplateResult | typeof nothing {
    const undecided = this.reading.status === "failed";
    const read = undecided ? (this.glance.stale ? undefined : this.glance.value) : this.reading.value;
    if (read?.kind !== "trace" || read.columns.length === 0) return nothing;
    const isChosen = COLUMN_KEYS.some((key) => (this.parameters[key] ?? "auto") !== "auto");
    const automatic = Object.fromEntries(COLUMN_KEYS.map((key) => [key, "auto"]));
    return html`<offpath-trace-preview .read=${read} ?undecided=${undecided}
        @columns-change=${(event: CustomEvent<JsonObject>) => this.setColumns(event.detail)}></offpath-trace-preview>
      <div ?hidden=${!isChosen}><button class="quiet" @click=${() => this.setColumns(automatic)}>Choose the roles automatically</button></div>`;
  }

  private setColumns(columns: JsonObject): void {
    fire(this, "experiment-change", withSetting(this.experiment, "workload", { ...this.parameters, ...columns }));
  }

  private choices(): TemplateResult[] {
    const { experiment, sort } = this;
    const change = (scenario: JsonObject): void => fire(this, "experiment-change", { ...experiment, scenario });
    const root = rootField({}, this.schema, experiment.scenario, change);
    const field = (key: string): Field[] => [fieldAt(root, `${FILE_PARTS[sort].field}.${key}`) ?? []].flat();
    const read = this.reading.value;
    // Until the file can be read, any choice may be the remedy.
    const matters = (key: string): boolean =>
      !read ||
      this.reading.status === "failed" ||
      key in this.parameters ||
      read.notes.some((note) => note.includes(key));
    if (sort === "trace") {
      const isLog = read?.kind === "trace" && read.columns.length === 0;
      const keys = [...TRACE_CHOICES, ...(isLog ? ["content_column"] : [])];
      return keys
        .filter((key) => key === "format" || matters(key))
        .flatMap(field)
        .map(renderField);
    }
    const hasColumns = /edge-list|intra|pajek/.test(read?.format ?? "");
    const keys = TOPOLOGY_CHOICES.filter((key) => matters(key) || (key === "third_column" && hasColumns));
    return ["format", ...keys].flatMap(field).map(renderField);
  }
}
