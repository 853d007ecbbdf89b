// Asks the built wasm for its schema, and writes what follows from it: the types and the reference.

import { readFileSync, writeFileSync } from "node:fs";
import { compile, type JSONSchema } from "json-schema-to-typescript";
import { initSync, modelSchema, schema as schemaText } from "../www/generated/offpath.js";
import type { Schema } from "../www/lib/types/json";
import { reference } from "./reference";

/** Without titles the compiler names only the root; and it knows tuples only by the keyword of draft 7. */
function forCompiler({ title: _, prefixItems, items, properties, oneOf, anyOf, ...rest }: Schema): JSONSchema {
  const fields = Object.entries(properties ?? {}).map(([name, field]) => [name, forCompiler(field)]);
  const choices = oneOf ?? anyOf;
  return {
    ...(rest as JSONSchema),
    ...(properties && { properties: Object.fromEntries(fields) }),
    ...(choices && { anyOf: choices.map(forCompiler) }),
    ...(items && { items: forCompiler(items) }),
    ...(prefixItems && { items: prefixItems.map(forCompiler) }),
  };
}

initSync({ module: readFileSync("www/generated/offpath_bg.wasm") });
const schema: Schema = JSON.parse(schemaText());
const documents: Record<string, Schema> = {
  Scenario: schema,
  CheParameters: JSON.parse(modelSchema("che")),
  NrsParameters: JSON.parse(modelSchema("nrs")),
};
const types = await Promise.all(
  Object.entries(documents).map(([name, document]) => compile(forCompiler(document), name, { bannerComment: "" })),
);

writeFileSync("www/generated/schema.json", `${JSON.stringify(schema, null, 2)}\n`);
writeFileSync("www/generated/documents.ts", types.join("\n"));
writeFileSync("docs/reference.md", reference(schema));
