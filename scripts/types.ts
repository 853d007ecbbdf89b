// Writes the types of what the core gives, from the schemas that its tests hold to the Rust types.

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { compile, type JSONSchema } from "json-schema-to-typescript";

interface Source {
  schema: string;
  /** By type, the fields that a document or a program of release 0.1.0 lacks. */
  optional?: Record<string, string[]>;
  /** By `Type` or `Type.field`, what to write in place of the schema's own. */
  overrides?: Record<string, string>;
}

const SOURCES: Record<string, Source> = {
  report: {
    schema: "src/report/schema.json",
    optional: {
      Report: ["release", "classes", "notices"],
      Series: ["window"],
      TimeRow: ["failed", "pit_peak", "queue_peak"],
      LinkRow: ["nacks", "queue_peak"],
    },
    // Programs written against 0.1.0 have these types in their own code.
    overrides: { Metrics: "Record<string, number | null>", "QuantileRow.latency_ms": "number | null" },
  },
  result: {
    schema: "src/experiment/schema.json",
    optional: { Point: ["samples"] },
    overrides: { "Point.series": 'import("./report").Series' },
  },
  limit: { schema: "src/search/limit/schema.json" },
  tuning: { schema: "src/search/tune/schema.json" },
  "tune-goal": { schema: "src/search/tune/options.schema.json" },
};

const JSON_TYPES = `export type Json = null | boolean | number | string | Json[] | JsonObject;
export interface JsonObject { [key: string]: Json }`;

function adapted(root: JSONSchema, name: string, { optional = {}, overrides = {} }: Source): JSONSchema {
  const types: Record<string, JSONSchema> = { ...(root.definitions as object), [name]: root };
  const typeAt = (path: string): JSONSchema => {
    const [type = "", field] = path.split(".");
    const found = field ? types[type]?.properties?.[field] : types[type];
    if (!found) throw new Error(`the schema of ${name} has no ${path}`);
    return found;
  };
  for (const [type, fields] of Object.entries(optional)) {
    for (const field of fields) typeAt(`${type}.${field}`);
    typeAt(type).required = (typeAt(type).required as string[]).filter((field) => !fields.includes(field));
  }
  for (const [path, tsType] of Object.entries(overrides)) typeAt(path).tsType = tsType;
  return { ...root, title: name };
}

/** The compiler would call these `unknown`. */
function withPlainJson(key: string, schema: JSONSchema | true): unknown {
  if (schema === true) return key === "additionalProperties" ? { tsType: "Json" } : schema;
  const isAnything = typeof schema === "object" && schema !== null && Object.keys(schema).join() === "description";
  return isAnything && key !== "properties" ? { ...schema, tsType: "Json" } : schema;
}

mkdirSync("www/generated", { recursive: true });
for (const [file, source] of Object.entries(SOURCES)) {
  const name = file.replace(/(?:^|-)(\w)/g, (_, letter: string) => letter.toUpperCase());
  const schema = adapted(JSON.parse(readFileSync(source.schema, "utf8"), withPlainJson), name, source);
  const options = { bannerComment: JSON_TYPES, additionalProperties: false };
  writeFileSync(`www/generated/${file}.ts`, await compile(schema, name, options));
}
