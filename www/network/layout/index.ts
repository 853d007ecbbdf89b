import type { NetworkView, Scenario } from "../../lib";
import { startWorker } from "../../lib/start-worker";
import { hasOwnServer } from "../own-server";
import forceWorker from "./force.worker.ts?worker&url";
import type { Graph, Point } from "./point";
import { givenPositions, positionKind, withServerApart } from "./positions";

/** Where each node is drawn. */
export interface Layout {
  points: Point[];
  geographic: boolean;
}

let latest: { key: string; layout: Layout } | undefined;

/**
 * Lays a network out by its own positions, or by forces if it has none or `byForces` is set.
 * The same topology gets the same object again, so the map keeps still while nodes and links are edited.
 */
export async function layOut(
  view: NetworkView,
  scenario: Scenario,
  { byForces = false, signal }: { byForces?: boolean; signal: AbortSignal },
): Promise<Layout> {
  const kind = byForces ? null : positionKind(view);
  const nodes = view.nodes.map(({ name, position }) => [name, position]);
  const key = JSON.stringify([kind, scenario.topology, scenario.seed, nodes]);
  if (latest?.key === key) return latest.layout;
  const graph = { count: view.nodes.length, links: view.links.map(({ a, b }) => ({ a, b })) };
  const placed = kind ? givenPositions(view) : await layOutInWorker(graph, signal);
  const points = kind && hasOwnServer(scenario) ? withServerApart(graph, placed) : placed;
  latest = { key, layout: { points, geographic: kind === "geographic" } };
  return latest.layout;
}

function layOutInWorker(graph: Graph, signal: AbortSignal): Promise<Point[]> {
  signal.throwIfAborted();
  const worker = startWorker(forceWorker);
  return new Promise<Point[]>((resolve, reject) => {
    signal.addEventListener("abort", () => reject(signal.reason));
    worker.onmessage = (event: MessageEvent<Point[]>): void => resolve(event.data);
    worker.onerror = (): void => reject(new Error("The map could not be laid out, because its Worker failed."));
    worker.postMessage(graph);
  }).finally(() => worker.terminate());
}
