import { readJson } from "../lib";
import { asExperiment } from "../state/experiment";
import { type Bundle, decodeLink } from "../state/link";

/** Where a demo's scenario or experiment is: at a URL, in the element, or packed as in a link to the page. */
export interface Source {
  src?: string;
  text?: string;
  link?: string;
}

export interface Loaded extends Bundle {
  /** What the document's own paths are relative to. */
  base: string;
}

export async function load({ src, text = "", link }: Source, signal: AbortSignal): Promise<Loaded> {
  if (link !== undefined) return { ...(await decodeLink(link)), base: document.baseURI };
  const file = src ? await download(src, signal) : { content: new Blob([text.trim() || "{}"]), url: document.baseURI };
  const json = await readJson(file.content, src || "the text in <offpath-sim>");
  return { experiment: asExperiment(json), files: {}, base: file.url };
}

async function download(src: string, signal: AbortSignal): Promise<{ content: Blob; url: string }> {
  const response = await fetch(src, { signal }).catch(() => {
    throw new Error(`${src} could not be fetched. If it is on another site, that site must allow it by CORS.`);
  });
  if (!response.ok) throw new Error(`${src} could not be fetched: the server answered ${response.status}.`);
  return { content: await response.blob(), url: /^https?:/.test(response.url) ? response.url : document.baseURI };
}
