import type { JsonObject, Scenario } from "../../lib";

/** A place in a guided example: the request to follow, the router to open, and whether to compare. */
export interface Cue {
  request: number;
  router?: string;
  /** Replays the request under shortest path, side by side. */
  beside?: boolean;
}

/** One request, with a few words on what to look for. The browser tests hold each caption against the engine. */
export interface Chapter extends Cue {
  title: string;
  caption: string;
}

export interface Example {
  scenario: Scenario;
  chapters: Chapter[];
}

/** A network drawn by hand, whose node "Origin" produces every content, and one request a second. */
export function sketch(
  places: Record<string, [x: number, y: number]>,
  links: [a: string, b: string, delayMs: number][],
  requests: [consumer: string, content: number][],
): JsonObject {
  return {
    topology: { kind: "inline", links, nodes: Object.entries(places).map(([name, [x, y]]) => ({ name, x, y })) },
    consumers: { kind: "nodes", nodes: [...new Set(requests.map(([consumer]) => consumer))] },
    producers: { kind: "nodes", nodes: ["Origin"] },
    catalog: { contents: 10 },
    workload: { kind: "list", items: requests, arrivals: "constant", rate: 1 },
  };
}
