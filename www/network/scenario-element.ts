import { LitElement, type PropertyDeclarations } from "lit";
import type { Files, Json, Options, Scenario } from "../lib";
import { sameJson } from "../state/json";

/** A property that has changed only if its JSON has, since a parent may build an equal one for each render. */
export const byValue = {
  attribute: false,
  hasChanged: (value: unknown, old: unknown): boolean => !sameJson(value, old),
};

function filesDiffer(files: Files = {}, old: Files = {}): boolean {
  return Object.keys({ ...files, ...old }).some((path) => files[path] !== old[path]);
}

/** What the network's view and Watch have in common. */
export class ScenarioElement extends LitElement {
  static override properties: PropertyDeclarations = {
    scenario: byValue,
    strategies: byValue,
    files: { attribute: false, hasChanged: filesDiffer },
    allowCode: { attribute: false },
    base: { attribute: false },
  };

  declare scenario: Scenario | undefined;
  /** Strategies to choose from, in place of the scenario's own. */
  declare strategies: Json[] | undefined;
  declare files: Files | undefined;
  declare allowCode: boolean | undefined;
  /** The URL that the scenario's paths are relative to. */
  declare base: string | undefined;

  protected get options(): Options {
    return { files: this.files, allowCode: this.allowCode, base: this.base };
  }

  /** Which of `strategies` to show first: the scenario's own, if it is among them. */
  protected get ownStrategy(): number {
    return Math.max(0, this.strategies?.findIndex((strategy) => sameJson(strategy, this.scenario?.strategy)) ?? 0);
  }

  protected propose(scenario: Scenario): void {
    this.dispatchEvent(new CustomEvent("scenario-change", { detail: scenario, bubbles: true, composed: true }));
  }
}
