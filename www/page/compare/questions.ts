import { html, nothing, type TemplateResult } from "lit";
import type { Json } from "../../lib";
import { type ExperimentDocument, FIRST_EXPERIMENT, withVaried } from "../../state/experiment";
import { sameJson } from "../../state/json";
import type { Workspace } from "../state/workspace";

/** With more points than the first screen, a question takes fewer seeds. */
const SEEDS = 3;

function varying(path: string, values: Json[]): ExperimentDocument {
  return { ...withVaried(FIRST_EXPERIMENT, path, values), runs: SEEDS };
}

const QUESTIONS: [string, ExperimentDocument][] = [
  ["What if the server is nearer?", varying("producers.delay_ms", [1, 5, 10, 20])],
  ["Do larger caches do as well?", varying("cache.size.chunks", [25, 50, 100, 200])],
  [
    "How do the other schemes do?",
    varying("strategy", [
      "shortest-path",
      "dfib",
      "beacon",
      "scope-flooding",
      "nrs",
      "inform",
      "weighted",
      "nearest-replica",
    ]),
  ],
];

/** Next steps for a newcomer. They replace the settings, so they are offered only while there is no work to lose. */
export function questions(workspace: Workspace): TemplateResult | typeof nothing {
  const isShown = (experiment: ExperimentDocument): boolean => sameJson(experiment, workspace.experiment);
  if (!isShown(FIRST_EXPERIMENT) && !QUESTIONS.some(([, experiment]) => isShown(experiment))) return nothing;
  return html`${QUESTIONS.map(
    ([question, experiment]) => html`<button aria-pressed=${isShown(experiment)}
        @click=${() => workspace.change(isShown(experiment) ? FIRST_EXPERIMENT : experiment)}>${question}</button>`,
  )}`;
}
