// Which fields can be varied, and over what values to begin with.

import { kindOf } from "../../charts/strategies";
import { childrenOf, currentValue, type Field, rootField } from "../../form/field";
import { allows, allowsNull, allowsNumbers, asType, choicesOf, kindsOf } from "../../form/schema";
import type { Json, JsonObject, Schema } from "../../lib";
import { type ExperimentDocument, firstScenario, strategiesOf, withVaried } from "../../state/experiment";
import { isObject } from "../../state/json";

const NOT_WORTH_VARYING = ["seed", "strategy", "memory_limit_gb"];

/** Every value that a field can take, if they are few. */
export function fixedValues(schema: Schema): Json[] {
  if (allows(schema, "boolean")) return [true, false];
  return allowsNumbers(schema) ? [] : choicesOf(schema).map((choice) => choice.value);
}

function variablesBelow(parent: Field): Field[] {
  return childrenOf(parent).flatMap((field) => {
    const { schema } = field;
    const isVariable = allowsNumbers(schema) || fixedValues(schema).length > 0;
    const isAbsent = allowsNull(schema) && !isObject(currentValue(field));
    return [...(isVariable ? [field] : []), ...(isAbsent ? [] : variablesBelow(field))];
  });
}

/** The numbers, choices and parts of the experiment's scenario, the parameters of all its strategies among them. */
export function variables(schema: Schema, experiment: ExperimentDocument): Map<string, Field> {
  const below = (scenario: JsonObject): Field[] => variablesBelow(rootField({}, schema, scenario, () => undefined));
  const withKinds = Object.entries(experiment.vary)
    .filter(([path]) => ["cache.decision", "cache.replacement"].includes(path))
    .flatMap(([path, parts]) => parts.map((part) => firstScenario(withVaried(experiment, path, [part]))));
  const withStrategies = strategiesOf(experiment).map((strategy) => firstScenario(experiment, strategy));
  const fields = [...withStrategies, ...withKinds].flatMap(below);
  return new Map(fields.filter(({ path }) => !NOT_WORTH_VARYING.includes(path)).map((field) => [field.path, field]));
}

function numbersAround(field: Field): number[] {
  const { minimum = 0, maximum = Number.POSITIVE_INFINITY } = asType(field.schema, "number", "integer");
  const whole = !allows(field.schema, "number");
  const current = currentValue(field);
  const centre = typeof current === "number" ? current : 0;
  let values = [0.25, 0.5, 1, 2, 4].map((factor) => factor * (centre || 10));
  if (field.path === "workload.alpha") values = [0.6, 0.8, 1, 1.2];
  else if (maximum <= 1 && centre === 0) values = [0, 0.01, 0.02, 0.05, 0.1];
  else if (whole && typeof current === "number" && centre < 8) values = [-2, -1, 0, 1, 2].map((step) => centre + step);
  const rounded = values.map((value) => (whole ? Math.round(value) : Number(value.toPrecision(6))));
  return [...new Set(rounded.map((value) => Math.min(maximum, Math.max(minimum, value))))];
}

/** Values to start a sweep with, so that choosing a parameter gives a figure at once. */
export function firstValues(field: Field): Json[] {
  if (allowsNumbers(field.schema)) return numbersAround(field);
  const current = currentValue(field) ?? null;
  const kinds = kindsOf(field.schema).map((kind) => kind.name);
  if (kinds.length === 0)
    return [current, ...fixedValues(field.schema).filter((value) => value !== current)].slice(0, 3);
  // These need a file, a list or code before they can run.
  const needsInput = /^(file|trace|list|nodes|by-node|role|javascript)$/;
  return [current, ...kinds.filter((kind) => kind !== kindOf(current) && !needsInput.test(kind)).slice(0, 1)];
}

/** Stops varying the parameters that an edit has taken away, such as those of a strategy that was unticked. */
export function withoutOrphans(
  schema: Schema,
  before: ExperimentDocument,
  after: ExperimentDocument,
): ExperimentDocument {
  const [had, has] = [variables(schema, before), variables(schema, after)];
  const orphans = Object.keys(after.vary).filter((path) => had.has(path) && !has.has(path));
  return orphans.reduce((experiment, path) => withVaried(experiment, path), after);
}
