import { html, type TemplateResult } from "lit";
import { childrenOf, currentValue, type Field, messageFor, rootField } from "../form/field";
import { select } from "../form/inputs";
import { renderField } from "../form/render";
import { allowsNumbers, fileSort } from "../form/schema";
import type { Files, JsonObject, Schema } from "../lib";
import type { Problem } from "../state/problem";
import { fire } from "../ui/fire";
import { slider } from "./slider";

/** The parameters that stand in front, in this order. Any other that the schema has is folded away. */
const COMMON = ["omega", "inter_as_cost", "cache_fraction", "alpha", "scope", "local_share"];
const NETWORK_CHOICE = ["topology", "topology.name", "topology.path"];

const LABELS: Record<string, string> = {
  omega: "Index size ω",
  inter_as_cost: "Inter-AS cost",
  cache_fraction: "Cache budget",
  alpha: "Zipf exponent α",
  scope: "Flood scope",
  rate: "Request rate",
  redundancy: "Flood redundancy ρ",
  content_bits: "Content size (bits)",
  false_negative: "False negatives",
  false_positive: "False positives",
  form: "Equations",
};

interface Form {
  host: EventTarget;
  schema: Schema;
  parameters: JsonObject;
  files: Files;
  problem: Problem | undefined;
  change(parameters: JsonObject): void;
}

function fileMenu(field: Field, { host, files }: Form): TemplateResult {
  const offered = [{ value: "", label: "None yet" }, ...Object.keys(files).map((value) => ({ value, label: value }))];
  return html`${select({ ...field, label: "File" }, offered, currentValue(field) ?? "", { message: messageFor(field) })}
    <button class="quiet" @click=${() => fire(host, "pick-file", "topology")}>Open a topology</button>`;
}

/** The model's parameters, made from its schema. */
export function parameterForm(form: Form): TemplateResult {
  const { schema, parameters, problem, change } = form;
  const custom = (field: Field): TemplateResult | undefined =>
    fileSort(field.schema) ? fileMenu(field, form) : undefined;
  const fields = (inFront: boolean): TemplateResult[] => {
    const shows = (path: string): boolean => [...COMMON, ...NETWORK_CHOICE].includes(path) === inFront;
    const rank = ({ path }: Field): number => (COMMON.includes(path) ? COMMON.indexOf(path) : COMMON.length);
    return childrenOf(rootField({ problem, custom, shows }, schema, parameters, change))
      .sort((a, b) => rank(a) - rank(b))
      .map((field) => ({ ...field, label: LABELS[field.path] ?? field.label }))
      .map((field) => {
        const slides = allowsNumbers(field.schema) && field.path !== "seed";
        return slides && shows(field.path) ? slider(field) : renderField(field);
      });
  };
  return html`${fields(true)}
    <details><summary>More parameters</summary>${fields(false)}</details>
    <button class="quiet" @click=${() => change({})}>Reset the parameters</button>`;
}
