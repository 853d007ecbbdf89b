import type { NetworkView, Scenario } from "../../lib";
import { startWorker } from "../../lib/start-worker";
import { hasOwnServer } from "../own-server";
import forceWorker from "./force.worker.ts?worker&url";
import { byPositions, type Order, packed, unpacked } from "./order";
import type { Point } from "./point";
import { pointOf, positionKind } from "./positions";

/** Where each node is drawn. */
export interface Layout {
  points: Point[];
  geographic: boolean;
}

/** Up to this size, a network that brings its positions is placed sooner than a Worker starts. */
const MOST_NODES_WITHOUT_WORKER = 1000;

let latest: { key: string; given: Order["given"]; layout: Layout } | undefined;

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
  const given = kind ? packed(view.nodes.map(pointOf)) : undefined;
  const key = JSON.stringify([kind, scenario.topology, scenario.seed, view.nodes.map(({ name }) => name)]);
  const isAsGiven = (value: number, index: number): boolean => Object.is(value, latest?.given?.[index]);
  if (latest?.key === key && (given?.every(isAsGiven) ?? true)) return latest.layout;
  const ends = new Uint32Array(2 * view.links.length);
  for (const [index, { a, b }] of view.links.entries()) [ends[2 * index], ends[2 * index + 1]] = [a, b];
  const order = { count: view.nodes.length, ends, given, hasOwnServer: hasOwnServer(scenario) };
  const points =
    given && order.count <= MOST_NODES_WITHOUT_WORKER
      ? byPositions(order, given)
      : unpacked(await layOutInWorker(order, signal));
  latest = { key, given, layout: { points, geographic: kind === "geographic" } };
  return latest.layout;
}

function layOutInWorker(order: Order, signal: AbortSignal): Promise<Float64Array> {
  signal.throwIfAborted();
  const worker = startWorker(forceWorker);
  return new Promise<Float64Array>((resolve, reject) => {
    signal.addEventListener("abort", () => reject(signal.reason));
    worker.onmessage = (event: MessageEvent<Float64Array>): void => resolve(event.data);
    worker.onerror = (): void => reject(new Error("The map could not be laid out, because its Worker failed."));
    worker.postMessage(order);
  }).finally(() => worker.terminate());
}
