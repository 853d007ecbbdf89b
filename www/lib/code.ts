import { OffpathError } from "./error";
import { textFields } from "./fields";

/** The JavaScript that a scenario or an experiment holds, each piece once. It runs only with `allowCode`. */
export function codeIn(document: unknown): string[] {
  return [...new Set(Array.from(textFields(document, "code"), ({ text }) => text))];
}

export const CODE_NOT_ALLOWED = "this is JavaScript, which runs only with the option `allowCode: true`; read it first";

/** Refuses a whole experiment at once, where the Worker would refuse its runs one by one. */
export function refuseCode(experiment: unknown): void {
  for (const { path } of textFields(experiment, "code")) throw new OffpathError(path, CODE_NOT_ALLOWED);
}
