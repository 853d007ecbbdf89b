// Defines <offpath-sim>. Every user of the library loads this, so the demo itself is fetched only when it is in sight.

import type { Demo } from "./demo";
import { followHostTheme } from "./host-theme";

const ATTRIBUTES = ["src", "controls", "show", "metric"];

const STYLES = `
  :host { display: block; }
  :host([hidden]) { display: none; }
  .fence { all: initial; display: block; visibility: inherit; direction: ltr; --map-height: initial; }
  .fence:empty { min-height: 320px; }
  .ink { position: absolute; transition: color 1ms; }
`;

function defineElement(): void {
  class Sim extends HTMLElement {
    static observedAttributes = ATTRIBUTES;

    /** Stops the styles that the host's page would hand down. */
    readonly #fence = Object.assign(document.createElement("div"), { className: "fence" });
    readonly #ink = Object.assign(document.createElement("span"), { className: "ink" });
    readonly #sight = new IntersectionObserver((entries) => {
      if (entries.some((entry) => entry.isIntersecting)) void this.#start();
    });
    #demo: Demo | undefined;
    #hasStarted = false;

    constructor() {
      super();
      const root = this.attachShadow({ mode: "open" });
      const sheet = new CSSStyleSheet();
      sheet.replaceSync(STYLES);
      root.adoptedStyleSheets = [sheet];
      root.append(this.#ink, this.#fence);
    }

    connectedCallback(): void {
      followHostTheme(this.#ink, this.#fence);
      if (!this.#hasStarted) this.#sight.observe(this);
    }

    disconnectedCallback(): void {
      this.#sight.disconnect();
    }

    attributeChangedCallback(): void {
      if (!this.#demo) return;
      const [src, controls, show, metric] = ATTRIBUTES.map((name) => this.getAttribute(name) ?? undefined);
      const text = this.querySelector("script")?.textContent ?? this.textContent ?? "";
      Object.assign(this.#demo, { source: { src, text }, controls, show, metric });
    }

    async #start(): Promise<void> {
      this.#hasStarted = true;
      this.#sight.disconnect();
      followHostTheme(this.#ink, this.#fence);
      try {
        const [{ Demo }] = await Promise.all([import("./demo"), pageIsParsed()]);
        this.#demo = new Demo();
        this.attributeChangedCallback();
        this.#fence.replaceChildren(this.#demo);
      } catch (error) {
        this.#fence.textContent = `The offpath demo could not be loaded: ${error}`;
      }
    }
  }

  customElements.define("offpath-sim", Sim);
}

/** Until then, a scenario inside the element may not be whole. */
function pageIsParsed(): Promise<unknown> | undefined {
  if (document.readyState !== "loading") return undefined;
  return new Promise((resolve) => document.addEventListener("DOMContentLoaded", resolve, { once: true }));
}

// Server-side renderers give Node a `customElements` with no page behind it.
if (typeof document !== "undefined" && typeof customElements !== "undefined" && !customElements.get("offpath-sim"))
  defineElement();
