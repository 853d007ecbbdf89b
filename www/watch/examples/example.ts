import type { JsonObject, Scenario } from "../../lib";

/** A place in a guided example: the request to follow, the router to open, and whether to compare. */
export interface Cue {
  request: number;
  router?: string;
  /** Replays the request under shortest path, side by side. */
  beside?: boolean;
}

/** One request, with a few words on what to look for. A test holds each sentence against the engine's events. */
export interface Chapter extends Cue {
  title: string;
  caption: string;
}

export interface Example {
  scenario: Scenario;
  chapters: Chapter[];
}

/**
 * A small network whose node "Origin" produces every content.
 * It gets one request a second from `script`, where "A1 B2" has A ask for content 1 and then B for content 2.
 */
export function sketch(
  places: Record<string, [x: number, y: number]>,
  links: [a: string, b: string, delayMs: number][],
  script: string,
): JsonObject {
  const requests = script.split(" ").map((request) => [request.charAt(0), Number(request.slice(1))]);
  return {
    topology: { kind: "inline", links, nodes: Object.entries(places).map(([name, [x, y]]) => ({ name, x, y })) },
    consumers: { kind: "nodes", nodes: [...new Set(script.match(/[A-Z]/g))] },
    producers: { kind: "nodes", nodes: ["Origin"] },
    catalog: { contents: 10 },
    workload: { kind: "list", items: requests, arrivals: "constant", rate: 1 },
  };
}

/** Three routers round a hub, far from the producer. The named routers cache one content each. */
export function fork(caches: string[], requests: string): JsonObject {
  return {
    ...sketch(
      { A: [0, 0], B: [-0.6, 1], C: [0, 2], Hub: [1.3, 1], Core: [2.8, 1], Origin: [4.8, 1] },
      [
        ["A", "Hub", 5],
        ["B", "Hub", 5],
        ["C", "Hub", 5],
        ["Hub", "Core", 8],
        ["Core", "Origin", 17],
      ],
      requests,
    ),
    cache: oneSlotAt(caches),
  };
}

export function oneSlotAt(routers: string[]): JsonObject {
  return { size: { kind: "by-node", chunks: Object.fromEntries(routers.map((router) => [router, 1])) } };
}
