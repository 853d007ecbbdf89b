import type { ReactiveControllerHost, TemplateResult } from "lit";
import type { Files } from "../lib";
import { agreeToOrigins, pendingOrigins } from "../state/trust";
import { originConsent } from "../ui/origin-consent";

/** Holds a demo back until its reader has agreed to the other sites that it would fetch from. */
export class Gate {
  /** What to show in the demo's place while it waits. */
  question: TemplateResult | undefined;

  constructor(private readonly host: ReactiveControllerHost) {}

  async pass(document: object, files: Files = {}): Promise<void> {
    const origins = pendingOrigins(document, files);
    if (origins.length === 0) return;
    const agrees = await new Promise<boolean>((answer) => {
      this.question = originConsent(
        origins,
        () => answer(true),
        () => answer(false),
      );
      this.host.requestUpdate();
    });
    this.question = undefined;
    this.host.requestUpdate();
    if (!agrees) throw new Error(`Nothing was fetched from ${origins.join(", ")}, so this demo cannot run.`);
    agreeToOrigins(origins);
  }
}
