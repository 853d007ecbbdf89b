import { type ExperimentResult, type Json, release } from "../../lib";
import { readAddress } from "../../state/address";
import { fieldsOf, getAt, isObject, keysOf } from "../../state/json";
import { isWithin } from "../../state/problem";
import { describePath, formatSetting } from "../format";
import { kindName, valueLabels } from "../labels";
import { ownPolicyNote, releaseOf, seedCount } from "../result";
import type { ChartSpec } from "../spec";
import { kindOf } from "../strategies";

const LIST = new Intl.ListFormat("en");

/** What a reader needs of each side of the scenario. The link has the rest. */
const SIDES: [name: string, paths: string[]][] = [
  ["Network", ["topology", "consumers", "producers"]],
  ["Demand", ["catalog", "workload"]],
  ["Caches", ["cache.size", "cache.decision", "cache.replacement"]],
  ["Links", ["links.delay_ms", "links.bandwidth_mbps", "links.loss"]],
  ["Forwarding", ["preset", "strategy", "forwarding.nacks", "forwarding.timer", "forwarding.congestion"]],
];
/** Words for what is not used. */
const UNUSED = ["none", "route"];
/** These say nothing unless another setting is used. */
const NEEDS: Record<string, string> = { "workload.shift_by": "workload.shift_at_s" };

function phrases(result: ExperimentResult, path: string, value: Json | undefined): string[] {
  const { scenario, vary } = result.experiment;
  const isIdle = NEEDS[path] !== undefined && getAt(scenario as Json, keysOf(NEEDS[path])) == null;
  if (isIdle || value == null || value === false || Object.keys(vary).some((varied) => isWithin(path, varied)))
    return [];
  const { label, unit } = describePath(path, keysOf(path).at(-1));
  const name =
    /^.[a-z]/.test(label) && !label.startsWith("Zipf") ? label.charAt(0).toLowerCase() + label.slice(1) : label;
  if (typeof value === "number")
    return value === 0 && !/chunks$|alpha|_requests/.test(path)
      ? []
      : [`${name} ${formatSetting(value, unit.replace("1/s", "per second"))}`];
  if (typeof value === "string")
    return UNUSED.includes(value) || (value === "auto" && !/_requests/.test(path))
      ? []
      : [`${name} ${kindName(path, value)}`];
  if (value === true) return [name];
  if (!isObject(value)) return value.length > 0 ? [`${name}: ${value.length} listed`] : [];
  const inner = Object.entries(value).flatMap(([key, field]) =>
    key === "kind" || key === "code" ? [] : phrases(result, `${path}.${key}`, field),
  );
  if (!kindOf(value)) return inner;
  return [`${name} ${kindName(path, kindOf(value))}${inner.length > 0 ? ` (${inner.join(", ")})` : ""}`];
}

function scenarioSentences(result: ExperimentResult): string[] {
  const { vary } = result.experiment;
  const scenario = fieldsOf(result.experiment.scenario as Json);
  const sides = SIDES.flatMap(([name, paths]) => {
    const said = paths.flatMap((path) => phrases(result, path, getAt(scenario, keysOf(path))));
    return said.length > 0 ? [`${name}: ${said.join(", ")}.`] : [];
  });
  const events = Array.isArray(scenario.events) ? scenario.events.length : 0;
  const varied = Object.entries(vary).map(
    ([path, values]) => `${values.length > 1 ? "Compared" : "Held at"}: ${valueLabels(path, values).join("; ")}.`,
  );
  return [...sides, ...(events > 0 ? [`Timed events: ${events}.`] : []), ...varied, ownPolicyNote(result)];
}

function seedSentence({ experiment, points }: ExperimentResult): string {
  const first = Number(getAt(experiment.scenario as Json, ["seed"]) ?? 1);
  if (experiment.runs === 1) return `Each value is from one run, with seed ${first}.`;
  const seeds =
    experiment.runs === 2 ? LIST.format([`${first}`, `${first + 1}`]) : `${first} to ${first + experiment.runs - 1}`;
  return `Each value is the mean of ${seedCount(points)} runs (seeds ${seeds}), in which all schemes saw the same requests; intervals are 95% by Student's t.`;
}

/** How the chart's numbers were made, for a paper. `result` is what it was drawn from, if that is an experiment. */
export function methodParagraph(spec: ChartSpec, result: ExperimentResult | undefined): string {
  const { view, link } = readAddress();
  const again =
    link || view === "papers" || view === "model"
      ? `To run it again: ${location.href}`
      : "The experiment is too big for a link: publish the file that Studies saves.";
  const sentences = result
    ? [
        `Simulated packet by packet with offpath ${releaseOf(result)}.`,
        ...scenarioSentences(result),
        seedSentence(result),
        ...(spec.level || spec.series.some(({ reference }) => reference)
          ? ["The bound is a lower limit on the mean latency of any scheme with these caches."]
          : []),
      ]
    : [`Made with offpath ${release}.`, spec.note];
  return [...sentences, again].filter(Boolean).join(" ");
}
