/** A scenario with Zipf demand and its request counts written out. */
export interface Scenario {
  workload: { warmup_requests: number; requests: number; [parameter: string]: unknown };
  [field: string]: unknown;
}

export const allRequests = ({ workload }: Scenario): number => workload.warmup_requests + workload.requests;

export function withWorkload(scenario: Scenario, changes: Partial<Scenario["workload"]>): Scenario {
  return { ...scenario, workload: { ...scenario.workload, ...changes } };
}

export function withRequestsTimes(scenario: Scenario, factor: number): Scenario {
  const { warmup_requests, requests } = scenario.workload;
  return withWorkload(scenario, {
    warmup_requests: Math.ceil(warmup_requests * factor),
    requests: Math.ceil(requests * factor),
  });
}

const ROUTERS = 315;
const PRODUCERS = 31;

/**
 * A network of the size and shape of Rocketfuel's AS 1239, which we may not ship: routers joined by preferential
 * attachment, a consumer on each and a producer on every tenth. Uneven delays leave no two routes tied.
 */
function standInLinks(): [string, string, number][] {
  let state = 1;
  const below = (bound: number): number => {
    state = (state * 48271) % 2147483647;
    return state % bound;
  };
  const links: [string, string, number][] = [["r0", "r1", 1]];
  for (let router = 2; router < ROUTERS; router++) {
    const neighbours = new Set([0, 1, 0].map((end) => String(links[below(links.length)]?.[end])));
    for (const neighbour of neighbours) links.push([`r${router}`, neighbour, 5 + below(25e6) / 1e6]);
  }
  for (let index = 0; index < ROUTERS; index++) links.push([`c${index}`, `r${index}`, 0.05]);
  for (let index = 0; index < PRODUCERS; index++) links.push([`p${index}`, `r${index * 10}`, 10]);
  return links;
}

export function standIn(kind: "sequential" | "loaded"): Scenario {
  const names = (prefix: string, count: number): string[] => Array.from({ length: count }, (_, i) => prefix + i);
  const pace =
    kind === "sequential"
      ? { arrivals: "sequential", warmup_requests: 1e5, requests: 2e5 }
      : { arrivals: "poisson", rate: 1e4, warmup_requests: 5e5, requests: 15e5 };
  return {
    seed: 1,
    topology: { kind: "inline", links: standInLinks() },
    consumers: { kind: "nodes", nodes: names("c", ROUTERS) },
    producers: { kind: "nodes", nodes: names("p", PRODUCERS) },
    catalog: { contents: 1e5 },
    workload: { kind: "zipf", alpha: 0.8, ...pace },
    cache: { size: { kind: "by-node", chunks: Object.fromEntries(names("r", ROUTERS).map((name) => [name, 32])) } },
    strategy: "shortest-path",
  };
}

export function largeNetwork(nodes: number, contents: number, requests: number): Scenario {
  return {
    topology: { kind: "barabasi-albert", nodes, links_per_node: 2 },
    consumers: "all",
    producers: { kind: "random", count: 10 },
    catalog: { contents },
    workload: { kind: "zipf", alpha: 0.8, rate: 1000, warmup_requests: 0, requests },
    cache: { size: { kind: "per-router", chunks: 500 } },
  };
}

/** The INFORM paper's setting at `scale` 1: 22 caches, each of 15% of 100,000 contents of 100 chunks. */
export function informPaper(scale: number, requests: number): Scenario {
  return {
    topology: { kind: "erdos-renyi", nodes: 22, p: 0.3 },
    consumers: { kind: "random", count: 8 },
    producers: { kind: "attached", to: "random", links: 1 },
    catalog: { contents: Math.ceil(1e5 * scale), chunks: 100 },
    workload: { kind: "zipf", alpha: 1, rate: 8, warmup_requests: 0, requests },
    cache: { size: { kind: "per-router", chunks: Math.ceil(1.5e6 * scale) } },
    strategy: "inform",
  };
}
