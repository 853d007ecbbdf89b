import { css, html, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import { live } from "lit/directives/live.js";
import type { NetworkView } from "../lib";
import { nodeTitle } from "./map/look";

/** Beyond this many nodes a name is typed, since a list would be slow to build and to search. */
const LONGEST_NODE_LIST = 300;

export const fieldStyles = css`
  label { display: inline-flex; align-items: center; gap: 6px; min-width: 0; max-width: 100%; }
  label > span { flex: none; color: var(--op-muted); }
  label select { text-overflow: ellipsis; }
  input[type="number"] { width: 88px; }
`;

export function choiceField(
  label: string,
  options: string[],
  chosen: number,
  choose: (index: number) => void,
): TemplateResult {
  return html`<label><span>${label}</span>
    <select aria-label=${label} @change=${(event: Event) => choose((event.target as HTMLSelectElement).selectedIndex)}>
      ${options.map((option, index) => html`<option .selected=${live(index === chosen)}>${option}</option>`)}
    </select></label>`;
}

export function numberField(
  label: string,
  value: number | undefined,
  { min = 0, max = Number.MAX_SAFE_INTEGER, whole = false }: { min?: number; max?: number; whole?: boolean },
  change: (value: number) => void,
  clear?: () => void,
): TemplateResult {
  const commit = (event: Event): void => {
    const input = event.target as HTMLInputElement;
    if (!input.reportValidity()) return;
    if (input.value !== "") change(input.valueAsNumber);
    else if (clear) clear();
    else input.value = String(value ?? "");
  };
  return html`<label><span>${label}</span><input type="number" min=${min} max=${max} step=${whole ? 1 : "any"}
    .value=${String(value ?? "")} @change=${commit}></label>`;
}

/** Chooses a node without the map. */
export function nodeField(
  label: string,
  view: NetworkView,
  chosen: number | undefined,
  choose: (node: number | undefined) => void,
): unknown {
  return guard([view, chosen], () => {
    if (view.nodes.length <= LONGEST_NODE_LIST) {
      const options = ["Choose…", ...view.nodes.map(nodeTitle)];
      return choiceField(label, options, (chosen ?? -1) + 1, (index) => choose(index === 0 ? undefined : index - 1));
    }
    const find = (event: Event): void => {
      const input = event.target as HTMLInputElement;
      const node = view.nodes.findIndex(({ name }) => name === input.value || name === input.value.trim());
      input.setCustomValidity(node < 0 && input.value ? "No node has this name." : "");
      if (input.reportValidity()) choose(node < 0 ? undefined : node);
    };
    return html`<label><span>${label}</span><input placeholder="Its name" size="14"
      .value=${live(view.nodes[chosen ?? -1]?.name ?? "")} @change=${find}></label>`;
  });
}
