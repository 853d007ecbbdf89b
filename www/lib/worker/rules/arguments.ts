// Checks on what a user's code hands to the router. Each error names the action.

export function shown(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (value instanceof Promise) return "a promise";
  if (typeof value === "function") return "a function";
  return typeof value === "object" && value !== null ? (Array.isArray(value) ? "a list" : "an object") : String(value);
}

export function illegal(action: string, need: string, value: unknown): never {
  throw new Error(`${action}: ${need}, not ${shown(value)}`);
}

export function number(action: string, what: string, value: unknown): number {
  return typeof value === "number" && !Number.isNaN(value) ? value : illegal(action, `${what} must be a number`, value);
}

export function boolean(action: string, what: string, value: unknown): number {
  return typeof value === "boolean" ? Number(value) : illegal(action, `${what} must be true or false`, value);
}

export function delay(action: string, value: unknown): number {
  const fits = typeof value === "number" && value >= 0 && value <= 1e9;
  return fits ? value : illegal(action, "a delay must be from 0 to 1e9 milliseconds", value);
}

/** A name's content and chunk. */
export function nameParts(action: string, name: unknown): [number, number] {
  const parts = typeof name === "string" && /^\/(\d{1,10})\/(\d{1,9})$/.exec(name);
  return parts ? [Number(parts[1]), Number(parts[2])] : illegal(action, 'a name must be like "/12/0"', name);
}
