import { css, html, LitElement, nothing, type TemplateResult } from "lit";
import { customElement, property } from "lit/decorators.js";
import type { Inspection, JsonObject } from "../../lib";
import { controls } from "../../ui/controls";
import { fire } from "../../ui/fire";
import { theme } from "../../ui/theme";

export type TraceInspection = Extract<Inspection, { kind: "trace" }>;

const ROLES = { content_column: "Content", time_column: "Time", client_column: "Client", size_column: "Size" } as const;
type Role = keyof typeof ROLES;
export const COLUMN_KEYS = Object.keys(ROLES) as Role[];

/** For each role, its columns from 1. Only the content can have several. */
type Roles = Record<Role, number[]>;

function rolesOf(read: TraceInspection): Roles {
  const one = (column: number | null): number[] => (column === null ? [] : [column]);
  return {
    content_column: read.content_columns,
    time_column: one(read.time_column),
    client_column: one(read.client_column),
    size_column: one(read.size_column),
  };
}

/** Every role is written out, so that a click changes no other column than it seems to. */
function parametersOf(roles: Roles): JsonObject {
  const written = (role: Role): string | number => {
    const columns = roles[role];
    return columns.length > 1 ? columns.join("+") : (columns[0] ?? (role === "content_column" ? "auto" : "none"));
  };
  return Object.fromEntries(COLUMN_KEYS.map((role) => [role, written(role)]));
}

/** A trace's first rows under the roles of its columns. A click on a role fires "columns-change" with all four. */
@customElement("offpath-trace-preview")
export class TracePreview extends LitElement {
  static override styles = [
    theme,
    controls,
    css`
      :host { display: block; min-width: 0; }
      table { width: auto; }
      caption { padding-bottom: 4px; text-align: left; }
      th, td { max-width: 320px; }
      td { overflow: hidden; color: var(--op-muted); text-overflow: ellipsis; white-space: nowrap; }
      td.used { background: var(--op-sunken); color: inherit; }
      .roles { display: flex; flex-wrap: wrap; gap: 2px; min-width: 128px; max-width: 190px; margin-top: 4px; }
      button { min-height: 24px; padding: 0 6px; border-color: var(--op-line); color: var(--op-muted); font-size: 12px; font-weight: 400; }
      button[aria-pressed="true"] { background: var(--op-accent); color: var(--op-on-accent); }
    `,
  ];

  @property({ attribute: false }) read!: TraceInspection;
  /** Set while the trace cannot be read with the scenario's choices, so that `read` shows only the cells. */
  @property({ type: Boolean }) undecided = false;

  private get roles(): Roles {
    return this.undecided
      ? { content_column: [], time_column: [], client_column: [], size_column: [] }
      : rolesOf(this.read);
  }

  protected override render(): TemplateResult {
    const { columns, rows } = this.read;
    const used = Object.values(this.roles).flat();
    const numbers = columns.map((_, index) => index + 1);
    const cell = (row: string[], column: number): TemplateResult =>
      html`<td class=${used.includes(column) ? "used" : ""}>${row[column - 1] ?? ""}</td>`;
    return html`<div class="scroll"><table>
      <caption class="muted">The first rows. Click a role to move it.</caption>
      <thead><tr>${numbers.map((column) => this.heading(column))}</tr></thead>
      <tbody>${rows.map((row) => html`<tr>${numbers.map((column) => cell(row, column))}</tr>`)}</tbody>
    </table></div>`;
  }

  private heading(column: number): TemplateResult {
    const { roles, read } = this;
    const title = read.has_header ? `${column}: ${read.columns[column - 1]}` : `Column ${column}`;
    const toggle = (role: Role): TemplateResult => {
      const isOn = roles[role].includes(column);
      const columns = isOn ? roles[role].filter((other) => other !== column) : [column];
      return html`<button aria-pressed=${isOn} @click=${() => this.give(role, columns)}>${ROLES[role]}</button>`;
    };
    const content = roles.content_column;
    const join = html`<button title="Add this column to the content's name"
      @click=${() => this.give("content_column", [column, ...content])}>Add to name</button>`;
    return html`<th scope="col">${title}<div class="roles" role="group" aria-label=${title}>
      ${COLUMN_KEYS.map(toggle)}${content.length > 0 && !content.includes(column) ? join : nothing}
    </div></th>`;
  }

  /** The columns lose any other role. */
  private give(role: Role, columns: number[]): void {
    const roles = this.roles;
    for (const other of COLUMN_KEYS) roles[other] = roles[other].filter((column) => !columns.includes(column));
    const parameters = parametersOf({ ...roles, [role]: columns });
    fire(this, "columns-change", this.undecided ? { [role]: parameters[role] } : parameters);
  }
}
