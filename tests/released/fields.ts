// Every field of an experiment and its scenario with its default, words and range, read from the schema.

import { execFileSync } from "node:child_process";

interface Schema {
  properties?: Record<string, Schema>;
  items?: Schema;
  oneOf?: Schema[];
  anyOf?: Schema[];
  enum?: unknown[];
  const?: unknown;
  default?: unknown;
  minimum?: number;
  maximum?: number;
}

function linesOf(path: string, schema: Schema): string[] {
  const kind = schema.properties?.kind?.const;
  const here = kind ? `${path}(${kind})` : path;
  const isSingle = "default" in schema && !schema.properties;
  const words = schema.enum ?? ("const" in schema ? [schema.const] : []);
  const { kind: _, ...parameters } = schema.properties ?? {};
  return [
    isSingle ? `${here} = ${JSON.stringify(schema.default)}` : "",
    ...words.map((word) => `${here} takes ${JSON.stringify(word)}`),
    schema.minimum === undefined ? "" : `${here} from ${schema.minimum}`,
    schema.maximum === undefined ? "" : `${here} to ${schema.maximum}`,
    ...(schema.oneOf ?? schema.anyOf ?? []).flatMap((choice) => linesOf(here, choice)),
    ...(schema.items ? linesOf(`${here}[]`, schema.items) : []),
    ...Object.entries(parameters).flatMap(([name, field]) => [
      "default" in field ? "" : `${here}.${name}`,
      ...linesOf(`${here}.${name}`, field),
    ]),
  ].filter(Boolean);
}

export function fields(program: string): string[] {
  const schema = JSON.parse(execFileSync(program, ["schema", "--experiment"], { encoding: "utf8" }));
  return [...new Set(linesOf("", schema).map((line) => line.slice(1)))];
}

/** A range may grow, and a field with no default may get one. */
export function isWidened(released: string, today: string[]): boolean {
  const [, path, side, bound] = /^(\S+)(?: (from|to) (\S+))?$/.exec(released) ?? [];
  if (!today.some((line) => line.startsWith(`${path} `))) return false;
  const bounds = today.filter((line) => line.startsWith(`${path} ${side} `)).map((line) => Number(line.split(" ")[2]));
  return !bounds.length || bounds.some((now) => (side === "from" ? now <= Number(bound) : now >= Number(bound)));
}
