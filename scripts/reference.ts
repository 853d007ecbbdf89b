// Writes the manual's reference from the schema.

import type { Schema } from "../www/lib/types/json";

const code = (value: unknown): string => `\`${JSON.stringify(value)}\``;
const choicesOf = (schema: Schema): Schema[] => schema.oneOf ?? schema.anyOf ?? [];
const kindOf = (schema: Schema): string | undefined => schema.properties?.kind?.const as string | undefined;
const number = (value: number): string => value.toLocaleString("en", { maximumFractionDigits: 12 });

/** Keeps the text from being read as HTML, outside code spans. */
function prose(text = ""): string {
  return text.replace(/(`[^`]*`)|</g, (_, span?: string) => span ?? "&lt;");
}

function range({ minimum, maximum, exclusiveMinimum, exclusiveMaximum }: Schema): string {
  const bounds = { from: minimum, above: exclusiveMinimum, "up to": maximum, below: exclusiveMaximum };
  return Object.entries(bounds)
    .flatMap(([word, bound]) => (bound === undefined ? [] : ` ${word} ${number(bound)}`))
    .join("");
}

function allowed(schema: Schema): string {
  if (schema["x-node"]) return "a node's name";
  if (schema.const !== undefined) return code(schema.const);
  if (schema.enum) return schema.enum.map(code).join(", ");
  if (choicesOf(schema).length > 0) return choicesOf(schema).map(allowed).join(", ");
  return [schema.type ?? []]
    .flat()
    .map((type) => allowedOfType(type, schema))
    .join(", or ");
}

function allowedOfType(type: string, schema: Schema): string {
  const { items, prefixItems, properties, additionalProperties } = schema;
  if (type === "integer") return `whole number${range(schema)}`;
  if (type === "number") return `number${range(schema)}`;
  if (type === "array" && prefixItems) return `\\[${prefixItems.map(allowed).join("; ")}\\]`;
  if (type === "array") return items ? `list of: ${allowed(items)}` : "list";
  if (type === "object" && properties) return `\`{${kindOf(schema) ?? Object.keys(properties).join(", ")}}\``;
  if (typeof additionalProperties === "object") return `by name: ${allowed(additionalProperties)}`;
  return { string: "text", boolean: "`true`, `false`", null: "`null`" }[type] ?? type;
}

function meaning(schema: Schema): string {
  const words = choicesOf(schema).flatMap((choice) => [choice, ...choicesOf(choice)]);
  const explained = words.filter((word) => word.const !== undefined && word.description);
  const lines = [prose(schema.description), ...explained.map((w) => `${code(w.const)}: ${prose(w.description)}`)];
  return lines.join("<br>").replace(/\n+/g, "<br>");
}

function table(fields: [string, Schema][]): string[] {
  if (fields.length === 0) return [];
  const rows = fields.map(([name, field]) => {
    const byDefault = field["x-code"] ? "an example" : field.default === undefined ? "" : code(field.default);
    const cells = [`\`${name}\``, allowed(field), byDefault, meaning(field)];
    return `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;
  });
  return [["| Field | Values | Default | Meaning |", "|---|---|---|---|", ...rows].join("\n")];
}

/** A group of fields, a choice among kinds, or a list of either, needs a section and not just a row. */
function needsSection(schema: Schema): boolean {
  return Boolean(schema.properties || choicesOf(schema).some(kindOf) || (schema.items && needsSection(schema.items)));
}

function fields(schema: Schema, path: string): string[] {
  const all = Object.entries(schema.properties ?? {}).filter(([name]) => name !== "kind");
  const nested = all.filter(([, field]) => needsSection(field));
  return [
    ...table(all.filter((entry) => !nested.includes(entry))),
    ...nested.flatMap(([name, field]) => section(field, path ? `${path}.${name}` : name)),
  ];
}

function kind(choice: Schema, path: string): string[] {
  const title = choice.title ? `**${choice.title}.** ` : "";
  const heading = `### \`${kindOf(choice)}\` {#${path.replace(/\W+/g, "-")}-${kindOf(choice)}}`;
  const parameters = Object.entries(choice.properties ?? {}).filter(([name]) => name !== "kind");
  return [heading, title + prose(choice.description), ...table(parameters)];
}

function section(schema: Schema, path: string): string[] {
  const body = schema.items ?? schema;
  const defaultKind = schema["x-part"] ? ` By default \`${(schema.default as { kind: string }).kind}\`.` : "";
  return [
    `## \`${path}\``,
    prose(schema.description) + (schema.items ? " A list." : "") + defaultKind,
    ...fields(body, path),
    ...choicesOf(body).flatMap((choice) => (kindOf(choice) ? kind(choice, path) : [])),
  ];
}

export function reference(schema: Schema): string {
  const introduction =
    "Every field of a [scenario](scenario.md), made from its JSON Schema, which `offpath schema` prints. " +
    'A part is `{"kind": NAME, ...parameters}`, or just `"NAME"`.';
  return `${["# Scenario reference", introduction, ...fields(schema, "")].join("\n\n")}\n`;
}
