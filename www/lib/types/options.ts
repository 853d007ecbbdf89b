/** Files by the `path` that a scenario gives them. Any other path is a URL in a browser, and on disk in Node. */
export type Files = Record<string, Blob>;

export interface Options {
  /** Cancels the work: its promise rejects with the signal's reason. */
  signal?: AbortSignal;
  files?: Files;
  /** What other paths are relative to: a URL, or in Node a folder. By default the page, or the working folder. */
  base?: string | URL;
  /** Lets the JavaScript in a scenario run. It has the rights of the caller, so allow only code that you trust. */
  allowCode?: boolean;
  /** In a browser, the only origins besides that of `base` from which files may be fetched. By default any. */
  origins?: string[];
}

export interface RunOptions extends Options {
  /** Called now and then with the share of the work that is done, from 0 to 1. */
  onProgress?: (fraction: number) => void;
}

export interface LimitOptions extends RunOptions {
  /** Where finished runs are kept, so that none is run twice. */
  store?: RunStore;
}

export interface SweepOptions<Result> extends LimitOptions {
  /** Called as runs end, with the result so far. */
  onUpdate?: (partial: Result) => void;
  /** The most runs at a time. By default one for each core. */
  workers?: number;
}

/** A `Map` will do. Keys and values are the library's own texts. If the store fails, the runs go on without it. */
export interface RunStore {
  get(key: string): string | undefined | Promise<string | undefined>;
  set(key: string, run: string): unknown;
}

export interface InspectOptions extends Options {
  /** What to call a Blob in messages. By default a File's own name. */
  name?: string;
  /** Parameters of the `file` topology or of the `trace` workload, such as `{content_column: "url"}`. */
  parameters?: object;
}
