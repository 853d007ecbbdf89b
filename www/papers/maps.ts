import { html, nothing, type TemplateResult } from "lit";
import type { Files, Paper } from "../lib";
import { baseName } from "../state/shelf";
import { fire } from "../ui/fire";

/** Those of the user's files that are this paper's real maps. */
export function mapsOf(paper: Paper, files: Files): Files {
  return Object.fromEntries(Object.entries(files).filter(([path]) => paper.maps.includes(baseName(path))));
}

export function sameMaps(a: Files, b: Files): boolean {
  return Object.keys({ ...a, ...b }).every((path) => a[path] === b[path]);
}

/** The files that would replace the paper's stand-ins, and which of them the page has. */
export function mapList(host: EventTarget, paper: Paper, files: Files): TemplateResult | typeof nothing {
  if (paper.maps.length === 0) return nothing;
  const paths = Object.keys(files);
  const entry = (name: string): TemplateResult => {
    const path = paths.find((one) => baseName(one) === name);
    return html`<li><code>${name}</code> ${
      path === undefined
        ? html`<span class="muted">not given</span>`
        : html`<button class="quiet" aria-label="Remove ${name}" @click=${() => fire(host, "forget-file", path)}>Remove</button>`
    }</li>`;
  };
  return html`<h3>Real maps</h3>
    <p>The page knows a real map by its file's name. Drop it here or open it, and it replaces the stand-in.</p>
    <ul>${paper.maps.map(entry)}</ul>
    <div><button @click=${() => fire(host, "pick-file", "topology")}>Open a map</button></div>`;
}
