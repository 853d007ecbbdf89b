// Only compiled, never run: the package's types must accept good scenarios and refuse bad ones.

import { run, type Scenario, Simulation, sweep } from "offpath";

const scenario: Scenario = { strategy: { kind: "dfib", extra_quota: 3 }, cache: { decision: "lcd" } };
const report = await run(scenario, { onProgress: (fraction) => fraction.toFixed(2) });
export const hitRatio: number | null | undefined = (await run(report.scenario)).metrics.hit_ratio;
export const points = (await sweep({ scenario, vary: { strategy: ["dfib", "inform"] } })).points.length;
export const events = (await (await Simulation.create(scenario)).advance(10)).events;

// @ts-expect-error: no such strategy
await run({ strategy: "dfob" });
// @ts-expect-error: no such parameter
await run({ strategy: { kind: "dfib", quota: 3 } });
// @ts-expect-error: not a number
await Simulation.create({ workload: { kind: "zipf", alpha: "steep" } });
