import { OffpathError } from "./error";

/** Every `code` field in a scenario or an experiment, in any letter case, also where `vary` sets one by its path. */
function* codeFields(value: unknown, path: string, isCode: boolean): Generator<{ path: string; code: string }> {
  if (typeof value === "string" && isCode) yield { path, code: value };
  if (typeof value !== "object" || value === null) return;
  for (const [key, inner] of Object.entries(value)) {
    if (Array.isArray(value)) yield* codeFields(inner, `${path}[${key}]`, isCode);
    else yield* codeFields(inner, path ? `${path}.${key}` : key, /\bcode\W*$/i.test(key));
  }
}

/** The JavaScript that a scenario or an experiment holds, each piece once. It runs only with `allowCode`. */
export function codeIn(document: unknown): string[] {
  return [...new Set(Array.from(codeFields(document, "", false), ({ code }) => code))];
}

export const CODE_NOT_ALLOWED = "this is JavaScript, which runs only with the option `allowCode: true`; read it first";

/** Refuses a whole experiment at once, where the Worker would refuse its runs one by one. */
export function refuseCode(experiment: unknown): void {
  for (const { path } of codeFields(experiment, "", false)) throw new OffpathError(path, CODE_NOT_ALLOWED);
}
