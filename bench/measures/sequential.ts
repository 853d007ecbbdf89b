// The sequential case between its two yardsticks: the peer below, and the bare loop above.

import { type Bench, loopSeconds } from "../bench";
import { execute, peakResidentBytes } from "../processes";
import { allRequests, withWorkload } from "../scenarios";
import { atLeast, atMost, megabytes, nanoseconds, over, type Row, seconds } from "../table";

interface Loop {
  loop_seconds: number;
  hit_ratio: number;
}

export async function peer(bench: Bench): Promise<Row[]> {
  const speed = { measure: "Sequential, one native thread: speed over the peer's loop", target: atLeast(100) };
  const memory = { measure: "Sequential: peak memory over the peer's", target: atMost(0.1) };
  const command = bench.options.peer;
  if (!command) return [speed, memory].map((row) => ({ ...row, figures: "skipped: no `--peer`" }));

  let peerBytes: number | undefined;
  const runPeer = async (): Promise<Loop> => {
    // With exec the peer takes over the shell's process, whose memory is the one that is watched.
    const { output } = await execute("sh", ["-c", `exec ${command} "$0"`, bench.file(bench.sequential)], (pid) => {
      peerBytes = peakResidentBytes(pid) ?? peerBytes;
    });
    return JSON.parse(output.trim().split("\n").at(-1) ?? "");
  };
  const [theirs, ours] = await bench.paired(runPeer, bench.native(bench.sequential), loopSeconds);
  // The peer draws other requests, so it may differ by chance: by five times the widest standard error at most.
  if (!(Math.abs(theirs.hit_ratio - ours.metrics.hit_ratio) <= 5 * Math.sqrt(0.5 / ours.metrics.satisfied))) {
    throw new Error(`the peer's hit ratio is ${theirs.hit_ratio}, and ours ${ours.metrics.hit_ratio}`);
  }
  const bytes = ours.resident_bytes && peerBytes ? over(ours.resident_bytes, peerBytes, megabytes) : undefined;
  return [
    { ...speed, ...over(theirs.loop_seconds, ours.loop_seconds, seconds) },
    { ...memory, ...(bytes ?? { figures: "skipped: needs Linux" }) },
  ];
}

export async function bare(bench: Bench): Promise<Row[]> {
  const requests = allRequests(bench.sequential);
  const allMeasured = bench.file(withWorkload(bench.sequential, { warmup_requests: 0, requests }));
  const log = `${allMeasured}.csv`;
  await execute(bench.programs.offpath, ["run", allMeasured, "--log-requests", log]);
  const runBare = (): Promise<Loop> => bench.probe("bare", bench.file(bench.sequential), log);
  const [engine, limit] = await bench.paired(bench.native(bench.sequential), runBare, loopSeconds);
  if (limit.hit_ratio !== engine.metrics.hit_ratio) {
    throw new Error(`the bare loop's hit ratio is ${limit.hit_ratio}, and the engine's ${engine.metrics.hit_ratio}`);
  }
  const times = over(engine.loop_seconds / requests, limit.loop_seconds / requests, nanoseconds);
  return [{ measure: "Sequential: time for a request over the bare loop's", ...times }];
}
