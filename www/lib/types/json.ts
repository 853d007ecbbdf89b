export type Json = null | boolean | number | string | Json[] | JsonObject;

export interface JsonObject {
  [key: string]: Json;
}

/** The part of JSON Schema (draft 2020-12) that offpath's schema uses. It holds no references. */
export interface Schema {
  title?: string;
  description?: string;
  type?: string | string[];
  default?: Json;
  const?: Json;
  enum?: Json[];
  minimum?: number;
  maximum?: number;
  exclusiveMinimum?: number;
  exclusiveMaximum?: number;
  properties?: Record<string, Schema>;
  additionalProperties?: boolean | Schema;
  required?: string[];
  items?: Schema;
  prefixItems?: Schema[];
  minItems?: number;
  maxItems?: number;
  oneOf?: Schema[];
  anyOf?: Schema[];
  /** A choice among kinds, each with its own parameters. */
  "x-part"?: boolean;
  /** A strategy that sees other nodes' caches. */
  "x-oracle"?: boolean;
  /** A node's name. */
  "x-node"?: boolean;
  /** JavaScript source. */
  "x-code"?: boolean;
}
