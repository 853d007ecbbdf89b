// The core reads files without waiting, slice by slice, so a trace need never fit in memory.

import { node } from "../node";
import type { Terms } from "./protocol";

declare const FileReaderSync: new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };

export interface OpenFile {
  /** The next slice; an empty one at the end. */
  read(): Uint8Array;
  close(): void;
}

const SLICE_BYTES = 1 << 20;

function sliced(readAt: (start: number, end: number) => Uint8Array, close = () => {}): OpenFile {
  let position = 0;
  return {
    read() {
      const slice = readAt(position, position + SLICE_BYTES);
      position += slice.length;
      return slice;
    },
    close,
  };
}

function download(url: URL): Blob {
  const request = new XMLHttpRequest();
  try {
    request.open("GET", url, false);
    request.responseType = "blob";
    request.send();
  } catch {
    throw new Error(`no file of this name was given, and ${url} cannot be reached or does not allow this site`);
  }
  if (request.status !== 200) throw new Error(`no file of this name was given, and ${url} answered ${request.status}`);
  return request.response;
}

function openOnDisk(builtin: NonNullable<typeof node>, folder: string, path: string): OpenFile {
  if (/^https?:\/\//i.test(path)) throw new Error("in Node a URL is not read: fetch it, and give it in `files`");
  const fs = builtin("node:fs");
  const full = builtin("node:path").resolve(folder, path);
  if (fs.statSync(full).isDirectory()) throw new Error("it is a folder");
  const descriptor = fs.openSync(full, "r");
  const buffer = new Uint8Array(SLICE_BYTES);
  return sliced(
    (start) => buffer.subarray(0, fs.readSync(descriptor, buffer, 0, SLICE_BYTES, start)),
    () => fs.closeSync(descriptor),
  );
}

/** The origin from which `path` would be fetched, unless it is that of `base`. */
export function foreignOrigin(path: string, base: string): string | undefined {
  try {
    const { origin, protocol } = new URL(path, base);
    return origin === new URL(base).origin || protocol === "data:" ? undefined : origin;
  } catch {
    return undefined;
  }
}

/** Opens a file that the caller gave, or else one on disk or on the web. A download is kept for the job. */
export function openFile({ files, base, origins }: Terms, path: string): OpenFile {
  if (node && !files.has(path)) return openOnDisk(node, base, path);
  const origin = files.has(path) ? undefined : foreignOrigin(path, base);
  if (origin && origins && !origins.includes(origin)) throw new Error(`fetching from ${origin} has not been allowed`);
  const file = files.get(path) ?? download(new URL(path, base));
  files.set(path, file);
  if (file instanceof Uint8Array) return sliced((start, end) => file.subarray(start, end));
  return sliced((start, end) => new Uint8Array(new FileReaderSync().readAsArrayBuffer(file.slice(start, end))));
}
