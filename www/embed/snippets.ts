import type { Files } from "../lib";
import { encodeLink } from "../state/link";

export interface Embedding {
  /** A scenario or an experiment. */
  document: object;
  /** The files that it reads. Only the iframe carries them. */
  files?: Files;
  controls: string[];
  show: "chart" | "animation";
  metric?: string;
  /** The address of the folder that holds offpath.js. */
  base: string | URL;
}

const IFRAME_HEIGHTS = { chart: 520, animation: 720 };
const CONTROL_HEIGHT = 44;

function quoted(text: string): string {
  return `"${text.replaceAll("&", "&amp;").replaceAll('"', "&quot;").replaceAll("<", "&lt;")}"`;
}

/** HTML to paste into another page: with a script, or as an iframe where scripts are not allowed. */
export async function embedSnippets(embedding: Embedding): Promise<{ script: string; iframe: string }> {
  const { document, files, controls, show, metric, base } = embedding;
  const settings = Object.entries({
    show,
    metric: show === "chart" ? (metric ?? "") : "",
    controls: controls.join(","),
  });
  const given = settings.filter(([, value]) => value !== "");

  // With no "<" in it, the JSON cannot end its script element early.
  const json = JSON.stringify(document).replaceAll("<", "\\u003c");
  const script = [
    `<script type="module" src=${quoted(new URL("offpath.js", base).href)}></script>`,
    `<offpath-sim${given.map(([name, value]) => ` ${name}=${quoted(value)}`).join("")}>`,
    `  <script type="application/json">${json}</script>`,
    "</offpath-sim>",
  ].join("\n");

  const fragment = new URLSearchParams([...given, ["e", await encodeLink({ experiment: document, files })]]);
  const address = `${new URL("embed.html", base).href}#${fragment}`;
  const height = IFRAME_HEIGHTS[show] + CONTROL_HEIGHT * Math.ceil(controls.length / 2);
  const iframe = `<iframe src=${quoted(address)} title="offpath demo" width="100%" height="${height}" loading="lazy" style="border: 0"></iframe>`;
  return { script, iframe };
}
