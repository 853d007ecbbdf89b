/** What a Worker needs to know of the job in hand. */
export interface Terms {
  /** In Node these are bytes, as a Blob cannot be read there without waiting. */
  files: Map<string, Blob | Uint8Array>;
  /** A URL in a browser, a folder in Node. */
  base: string;
  allowCode: boolean;
  /** The origins besides the base's from which files may be fetched; any, if undefined. */
  origins?: string[];
}

/** What a Worker says without being asked, in the middle of a call. */
export type News = { progress: number } | { panic: string } | { rest: WebAssembly.Module };

/** Thrown through the core when the rest of the wasm cannot be had. */
export interface Unloaded {
  unloaded: string;
}

/** How the core throws its errors. */
export interface Refusal {
  place: string;
  reason: string;
}
