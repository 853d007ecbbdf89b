import { parseArgs } from "node:util";

export interface Options {
  size: "full" | "tiny";
  only: string[];
  repeats: number;
  peer?: string;
  sequential?: string;
  loaded?: string;
}

function usage(measures: string[]): string {
  return `Usage: ./build.sh bench [OPTIONS]

  --peer COMMAND     a peer's timer: given a scenario's path, it prints JSON with loop_seconds and hit_ratio
  --sequential FILE  the scenario with one request at a time; by default a generated stand-in
  --loaded FILE      the scenario with many requests in flight; by default a generated stand-in
  --only NAME,...    only some of: ${measures.join(", ")}
  --repeats N        each ratio is the median of this many (default 5, or 1 at the tiny size)
  --size full|tiny   tiny takes seconds and only shows that the benchmark works`;
}

export function readOptions(measures: string[]): Options {
  const text = { type: "string" } as const;
  const { values } = parseArgs({
    options: {
      peer: text,
      sequential: text,
      loaded: text,
      only: text,
      repeats: text,
      size: text,
      help: { type: "boolean" },
    },
  });
  if (values.help) {
    console.log(usage(measures));
    process.exit(0);
  }
  const { size = "full", only = measures.join(",") } = values;
  if (size !== "full" && size !== "tiny") throw new Error(`--size must be full or tiny, not "${size}"`);
  const repeats = Number(values.repeats ?? (size === "full" ? 5 : 1));
  if (!Number.isInteger(repeats) || repeats < 1) throw new Error("--repeats must be a whole number from 1");
  const unknown = only.split(",").find((name) => !measures.includes(name));
  if (unknown !== undefined) throw new Error(`--only takes ${measures.join(", ")}, not "${unknown}"`);
  return { ...values, size, repeats, only: only.split(",") };
}
