// The part of the wasm that the first chart does not need. The core asks for it in the middle of a call, so it is
// loaded without waiting.

import { node } from "../node";
import type { Unloaded } from "./protocol";

export function compileRest(url: string): WebAssembly.Module {
  try {
    return new WebAssembly.Module(node ? node("node:fs").readFileSync(new URL(url)) : download(url));
  } catch (cause) {
    throw { unloaded: (cause as Error).message } satisfies Unloaded;
  }
}

function download(url: string): ArrayBuffer {
  const request = new XMLHttpRequest();
  request.open("GET", url, false);
  request.responseType = "arraybuffer";
  request.send();
  if (request.status !== 200) throw new Error(`${url} answered ${request.status}`);
  return request.response;
}
