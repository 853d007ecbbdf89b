import { availableParallelism } from "node:os";
import { isDeepStrictEqual } from "node:util";
import type { Bench } from "../bench";
import type { Timed } from "../browser";
import { execute } from "../processes";
import { withWorkload } from "../scenarios";
import { atLeast, over, type Row, seconds } from "../table";

function experiment(bench: Bench): object {
  const scenario = withWorkload(bench.loaded, { warmup_requests: bench.scaled(1e5), requests: bench.scaled(4e5) });
  return { scenario, runs: 4, vary: { strategy: ["shortest-path", "dfib"] } };
}

async function speedUp(bench: Bench, where: string, sweep: (cores: number) => Promise<Timed<unknown>>): Promise<Row[]> {
  const row = { measure: `A sweep ${where}: speed on two cores over one`, target: atLeast(1.8) };
  if (availableParallelism() < 2) return [{ ...row, figures: "skipped: needs two cores" }];
  const [one, two] = await bench.paired(
    () => sweep(1),
    () => sweep(2),
    (timed) => timed.seconds,
  );
  if (!isDeepStrictEqual(one.value, two.value)) throw new Error("two cores gave another result than one");
  return [{ ...row, ...over(one.seconds, two.seconds, seconds) }];
}

export function sweepNatively(bench: Bench): Promise<Row[]> {
  const file = bench.file(experiment(bench));
  return speedUp(bench, "on the command line", async (cores) => {
    const { output, seconds } = await execute(bench.programs.offpath, ["sweep", file, "--json", `--threads=${cores}`]);
    return { seconds, value: output };
  });
}

export function sweepInBrowser(bench: Bench): Promise<Row[]> {
  return bench.inTab((tab) =>
    speedUp(bench, "in the browser", (workers) => tab.call("sweep", experiment(bench), { workers })),
  );
}
