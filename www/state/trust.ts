import { codeIn, type Files, foreignOrigins, starterRules } from "../lib";
import { readStoredList, writeStored } from "./storage";

const MOST_REMEMBERED = 100;

/** The code that may run: the starters, what the user wrote here, and what the user agreed to, letter for letter. */
export class Trust {
  private readonly known = new Set(readStoredList("trusted-code"));

  /** The code in `document` that the user has yet to agree to. */
  pending(document: unknown): string[] {
    const isStarter = (code: string): boolean => starterRules.some((rule) => rule.code === code);
    return [...new Set(codeIn(document))].filter((code) => !this.known.has(code) && !isStarter(code));
  }

  add(codes: string[]): void {
    for (const code of codes) {
      this.known.delete(code);
      this.known.add(code);
    }
    writeStored("trusted-code", [...this.known].slice(-MOST_REMEMBERED));
  }
}

/** Those agreed to on this visit count even if the browser's store is blocked. */
const agreedOrigins = new Set(readStoredList("trusted-origins"));

/** The other sites that `document` would fetch a file from, and that the user has yet to agree to. */
export function pendingOrigins(document: object, files: Files): string[] {
  return foreignOrigins(document, { files }).filter((origin) => !agreedOrigins.has(origin));
}

export function agreeToOrigins(origins: string[]): void {
  for (const origin of origins) agreedOrigins.add(origin);
  writeStored("trusted-origins", [...agreedOrigins].slice(-MOST_REMEMBERED));
}
