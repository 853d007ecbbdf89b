import { codeIn, starterRules } from "../../lib";
import { readStoredList, writeStored } from "../../state/storage";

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
