// Reading the scenario's JSON Schema.

import { kindOf, strategyName } from "../charts/strategies";
import type { Json, Schema } from "../lib";

export interface Kind {
  name: string;
  title: string;
  schema: Schema;
}

export interface Choice {
  value: Json;
  description?: string;
}

function alternatives(schema: Schema): Schema[] {
  const inner = schema.oneOf ?? schema.anyOf;
  return inner ? inner.flatMap(alternatives) : [schema];
}

export function allows(schema: Schema, type: string): boolean {
  return alternatives(schema).some((one) => [one.type].flat().includes(type) && !one.enum && !("const" in one));
}

export function allowsNumbers(schema: Schema): boolean {
  return !schema["x-node"] && (allows(schema, "number") || allows(schema, "integer"));
}

export function allowsNull(schema: Schema): boolean {
  return allows(schema, "null") || alternatives(schema).some((one) => one.enum?.includes(null) || one.const === null);
}

/** The alternative that is of `type`, which holds its range or its fields. */
export function asType(schema: Schema, ...types: string[]): Schema {
  const found = alternatives(schema).find((one) => types.some((type) => allows(one, type)));
  return { ...schema, ...found };
}

/** The kinds of a part or an event, or none if this is another sort of field. */
export function kindsOf(schema: Schema): Kind[] {
  return alternatives(schema).flatMap((one) => {
    const name = one.properties?.kind?.const;
    return typeof name === "string" ? [{ name, title: one.title ?? strategyName(name), schema: one }] : [];
  });
}

export function kindIn(schema: Schema, part: Json | undefined): Kind | undefined {
  const name = kindOf(part) || kindOf(schema.default);
  return kindsOf(schema).find((kind) => kind.name === name);
}

/** The fixed words that a field may hold. */
export function choicesOf(schema: Schema): Choice[] {
  return alternatives(schema)
    .flatMap(({ const: value, enum: values, description }): Choice[] =>
      value === undefined ? (values ?? []).map((one) => ({ value: one })) : [{ value, description }],
    )
    .filter((choice) => choice.value !== null);
}

/** The fields of an object, or the parameters of the kind that `value` is. */
export function propertiesOf(schema: Schema, value: Json | undefined): [key: string, schema: Schema][] {
  const owner = kindsOf(schema).length > 0 ? kindIn(schema, value)?.schema : asType(schema, "object");
  return Object.entries(owner?.properties ?? {}).filter(([key]) => key !== "kind" && key !== "version");
}

/** Whether the field names a file, and of what sort. */
export function fileSort(schema: Schema): "topology" | "trace" | undefined {
  return (schema as { "x-file"?: "topology" | "trace" })["x-file"];
}
