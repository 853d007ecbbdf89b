import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import type { Paper } from "../lib";
import { counted } from "../ui/status";
import type { Runs } from "./runs";

export interface Place {
  paper: Paper;
  figure: Paper["figures"][number];
}

export function placesIn(papers: Paper[]): Place[] {
  return papers.flatMap((paper) => paper.figures.map((figure) => ({ paper, figure })));
}

/** The larger scale that has ended, or that a full run is going on. Verdicts make no score, so none is given. */
function standing({ paper, figure }: Place, runs: Runs): string {
  const [full, quick] = (["full", "quick"] as const).map((scale) =>
    runs.find({ paper: paper.id, figure: figure.id, scale }),
  );
  if (full?.status === "running") return `Full scale: ${Math.floor(100 * full.progress)}%`;
  const outcome = [full, quick].find((job) => job?.status === "done")?.value?.outcome;
  if (!outcome || outcome.claims.length === 0 || outcome.claims.some((claim) => !claim.verdict)) return "";
  return `${counted(outcome.claims.length, "claim")} judged at ${outcome.scale} scale`;
}

/** The papers and their figures: a list on a wide screen, and one menu on a narrow one. */
export function figureMenu(papers: Paper[], shown: Place, runs: Runs, go: (place: Place) => void): TemplateResult {
  const places = placesIn(papers);
  const placesOf = (paper: Paper): Place[] => places.filter((place) => place.paper === paper);
  const figureButton = (place: Place): TemplateResult => html`<li>
    <button aria-current=${place.figure === shown.figure} @click=${() => go(place)}>
      ${place.figure.title} <small class="muted">${standing(place, runs)}</small>
    </button>
  </li>`;
  const paperEntry = (paper: Paper): TemplateResult => html`<li>
    <button class="paper" aria-expanded=${paper === shown.paper} @click=${() => go(placesOf(paper)[0] ?? shown)}>${paper.title}</button>
    ${paper === shown.paper ? html`<ul>${placesOf(paper).map(figureButton)}</ul>` : nothing}
  </li>`;
  const option = ({ figure }: Place): TemplateResult =>
    html`<option .selected=${live(figure === shown.figure)}>${figure.title}</option>`;
  const pick = (event: Event): void => go(places[(event.target as HTMLSelectElement).selectedIndex] ?? shown);
  return html`<div class="menu">
    <ul class="card" aria-label="Papers and figures">${papers.map(paperEntry)}</ul>
    <label>Paper and figure
      <select @change=${pick}>
        ${papers.map((paper) => html`<optgroup label=${paper.title}>${placesOf(paper).map(option)}</optgroup>`)}
      </select>
    </label>
  </div>`;
}
