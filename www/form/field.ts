import type { TemplateResult } from "lit";
import { describePath } from "../charts/format";
import { kindOf } from "../charts/strategies";
import type { Json, JsonObject, Schema } from "../lib";
import { fieldsOf, getAt, isObject, keysOf, withField } from "../state/json";
import { isWithin, type Problem } from "../state/problem";
import { propertiesOf } from "./schema";

/** What all the fields of one form share. */
export interface FormContext {
  problem?: Problem;
  /** Leaves out the fields that it refuses. For a part, that is only the choice of its kind. */
  shows?(path: string): boolean;
  /** Draws a field in its own way, if it returns something. */
  custom?(field: Field): TemplateResult | undefined;
}

/** One place in a document, with all that it takes to show and change it. */
export interface Field {
  context: FormContext;
  schema: Schema;
  path: string;
  label: string;
  unit: string;
  /** As the document has it. */
  written: Json | undefined;
  /** What holds when nothing is written. */
  fallback: Json | undefined;
  /** What the scenario's preset gives in place of the schema's default. */
  preset?: Json;
  /** Undefined removes what is written. */
  set(value: Json | undefined): void;
}

export function currentValue(field: Field): Json | undefined {
  return field.written === undefined ? field.fallback : field.written;
}

export function rootField(
  context: FormContext,
  schema: Schema,
  scenario: JsonObject,
  set: (scenario: JsonObject) => void,
): Field {
  const setFields = (value: Json | undefined): void => set(fieldsOf(value));
  const preset = getAt(schema.properties?.preset as Json, ["x-presets", String(scenario.preset)]);
  return { context, schema, path: "", label: "", unit: "", written: scenario, fallback: {}, preset, set: setFields };
}

export function childField(parent: Field, key: string, schema: Schema): Field {
  const path = parent.path ? `${parent.path}.${key}` : key;
  const { written, fallback } = parent;
  const inherited = written === undefined && isObject(fallback) ? fallback[key] : undefined;
  // A preset's parameters are for the kind that it names.
  const isPresets = !kindOf(parent.preset) || kindOf(parent.preset) === kindOf(currentValue(parent));
  const preset = isPresets ? getAt(parent.preset, [key]) : undefined;
  const { label, unit } = describePath(path, key);
  return {
    context: parent.context,
    schema,
    path,
    label,
    unit,
    written: getAt(written, [key]),
    fallback: preset === undefined ? (inherited ?? schema.default) : preset,
    preset,
    set: (value) => parent.set(withField(fieldsOf(kindOf(fallback) ? currentValue(parent) : written), key, value)),
  };
}

export function childrenOf(parent: Field): Field[] {
  return propertiesOf(parent.schema, currentValue(parent)).map(([key, schema]) => childField(parent, key, schema));
}

/** The field at a path below `root`, if the kinds that are chosen have it. */
export function fieldAt(root: Field, path: string): Field | undefined {
  let field: Field | undefined = root;
  for (const key of keysOf(path)) {
    const schema: Schema | undefined = field && new Map(propertiesOf(field.schema, currentValue(field))).get(key);
    field = field && schema && childField(field, key, schema);
  }
  return field;
}

/** The message for this field: about it, or about something inside it that none of `inner` will show. */
export function messageFor({ context: { problem }, path }: Field, inner: Field[] = []): string | undefined {
  if (!problem || !isWithin(problem.place, path)) return undefined;
  if (inner.some((child) => isWithin(problem.place, child.path))) return undefined;
  const rest = problem.place.slice(path.length).replace(/^\./, "");
  return rest ? `${rest}: ${problem.message}` : problem.message;
}
