import { html, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import type { Scenario } from "../lib";
import type { View } from "../state/address";
import { firstScenario, plainStrategiesOf, withEditedScenario } from "../state/experiment";
import type { Workspace } from "./state/workspace";

interface ViewText {
  name: string;
  heading: string;
  lead: TemplateResult | string;
  /** Whether the view is about the experiment, and so has the settings beside it. */
  hasSettings: boolean;
  /** Fetches the view's element. */
  load?(): Promise<unknown>;
}

export const VIEW_TEXTS: Record<View, ViewText> = {
  compare: {
    name: "Compare",
    heading: "Does it pay to look off the path?",
    lead: html`In NDN and CCN every router has a cache, but a request (an <i>Interest</i>) meets only those
      on its shortest path. Off-path schemes also find copies nearby: D-FIB follows the trails that Data left, and our
      Beacon advertises them. No scheme can beat the bound. <a href="#view=watch">Watch the packets</a>.`,
    hasSettings: true,
  },
  best: {
    name: "Best",
    heading: "What is best here?",
    lead: html`Every scheme, ticked or not, is tuned to these settings, with its parameters and its cache policy, and the winners are
      measured again on fresh seeds. <a href="#view=compare">Back to the comparison</a>.`,
    hasSettings: true,
    load: () => import("./best/best"),
  },
  network: {
    name: "Network",
    heading: "The network",
    lead: "See where the hits and the load fall. Select a node or a link to change it; Back undoes any change.",
    hasSettings: true,
  },
  watch: {
    name: "Watch",
    heading: "Watch the packets",
    lead: "These are the simulator's real events. Follow one request, and read each router's decision.",
    hasSettings: true,
    load: () => import("../watch/watch"),
  },
  papers: {
    name: "Papers",
    heading: "The papers, claim by claim",
    lead: "Each paper's experiments run here, and its claims are set against what they measure.",
    hasSettings: false,
    load: () => import("../papers/papers"),
  },
  model: {
    name: "Model",
    heading: "The indexing model",
    lead: "Which contents are worth a place in a name resolution index? These are equations, not a simulation.",
    hasSettings: false,
    load: () => import("../model/model"),
  },
};

/** The element of any view but Compare. */
export function viewElement(workspace: Workspace): unknown {
  const { view, experiment, files, shelf } = workspace;
  if (view === "papers") return html`<offpath-papers .files=${shelf.files}></offpath-papers>`;
  if (view === "model") return html`<offpath-model .files=${shelf.files}></offpath-model>`;
  // These views run the scenario by themselves, so they are not there until it may run.
  if (workspace.isHeld) return html``;
  if (view === "best")
    return html`<offpath-best .workspace=${workspace} .experiment=${experiment} .files=${files}></offpath-best>`;
  return guard([view, experiment, files], () => {
    // The first strategy is only the baseline, so here it goes last.
    const ticked = plainStrategiesOf(experiment);
    const strategies = [...ticked.slice(1), ...ticked.slice(0, 1)];
    const scenario = firstScenario(experiment, strategies[0]);
    const edit = (event: CustomEvent<Scenario>): void =>
      workspace.change(withEditedScenario(experiment, scenario, event.detail));
    return view === "watch"
      ? html`<offpath-watch .scenario=${scenario} .strategies=${strategies} .files=${files} .allowCode=${true}
          @scenario-change=${edit}></offpath-watch>`
      : html`<offpath-network .scenario=${scenario} .strategies=${strategies} .files=${files} .allowCode=${true}
          @scenario-change=${edit}></offpath-network>`;
  });
}
