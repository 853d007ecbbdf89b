// A link's fragment holds `e=VERSION.DATA`. In version 1, DATA is a bundle as JSON, deflated, in URL-safe Base64.

import { type Files, type Json, OffpathError } from "../lib";
import { asExperiment, type ExperimentDocument, refuseNewer } from "./experiment";
import { isObject } from "./json";

/** An experiment with the files that it reads. */
export interface Bundle {
  experiment: ExperimentDocument;
  files: Files;
}

const BUNDLE_VERSION = 1;
/** A few kilobytes can inflate to gigabytes. */
const MOST_INFLATED_BYTES = 16_000_000;

function toBase64(blob: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).replace(/^data:[^,]*,?/, ""));
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(new Blob([blob]));
  });
}

function fromBase64(text: string): Blob {
  const letters = atob(text);
  const bytes = new Uint8Array(letters.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = letters.charCodeAt(index);
  return new Blob([bytes]);
}

export async function bundleToJson(
  { experiment, files }: { experiment: object; files?: Files },
  extras = {},
): Promise<string> {
  const encoded = Object.entries(files ?? {}).map(async ([path, file]) => [path, await toBase64(file)]);
  return JSON.stringify({
    version: BUNDLE_VERSION,
    experiment,
    files: Object.fromEntries(await Promise.all(encoded)),
    ...extras,
  });
}

export function bundleFromJson(json: Json): Bundle {
  if (!isObject(json) || !isObject(json.files)) throw new OffpathError("files", "expected an object");
  refuseNewer(json.version, BUNDLE_VERSION);
  const files = Object.entries(json.files).map(([path, text]) => {
    try {
      return [path, fromBase64(String(text))];
    } catch {
      throw new OffpathError("", `its copy of ${path} is damaged`);
    }
  });
  return { experiment: asExperiment(json.experiment), files: Object.fromEntries(files) };
}

export async function encodeLink(bundle: { experiment: object; files?: Files }): Promise<string> {
  const deflated = new Blob([await bundleToJson(bundle)]).stream().pipeThrough(new CompressionStream("deflate"));
  const data = await toBase64(await new Response(deflated).blob());
  return `${BUNDLE_VERSION}.${data.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

async function inflate(data: Blob): Promise<Json> {
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, output) {
      size += chunk.length;
      if (size > MOST_INFLATED_BYTES) throw new RangeError("too large");
      output.enqueue(chunk);
    },
  });
  return new Response(data.stream().pipeThrough(new DecompressionStream("deflate")).pipeThrough(limit)).json();
}

/** Deflate ends in a checksum, so a link that was cut or altered is refused, not misread. */
export async function decodeLink(text: string): Promise<Bundle> {
  const [, version, data = ""] = /^(\d+)\.(.*)$/s.exec(text) ?? [];
  refuseNewer(Number(version), BUNDLE_VERSION);
  let json: Json;
  try {
    json = await inflate(fromBase64(data.replaceAll("-", "+").replaceAll("_", "/")));
  } catch {
    throw new OffpathError("", "it is damaged, or was cut short when it was copied");
  }
  return bundleFromJson(json);
}
