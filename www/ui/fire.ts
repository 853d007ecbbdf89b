/** Sends an event that the page's shell can hear from inside any shadow root. */
export function fire(source: EventTarget, name: string, detail?: unknown): void {
  source.dispatchEvent(new CustomEvent(name, { detail, bubbles: true, composed: true }));
}
