// What a scenario's events do to its network. A time is in seconds.

import type { JsonObject, NetworkView, Scenario } from "../lib";
import { eventsOfKind } from "./editor/edits";
import type { Look } from "./map/look";

const ROLES = ["consumer", "producer"] as const;
/** More arrows than this would hide the map, so the latest are drawn. */
const MOST_MOVES = 12;

function eventsUpTo(scenario: Scenario, kinds: string[], now = Infinity): JsonObject[] {
  const timeOf = (event: JsonObject): number => Number(event.at_s ?? 0);
  return eventsOfKind(scenario, ...kinds)
    .filter((event) => timeOf(event) <= now)
    .sort((one, other) => timeOf(one) - timeOf(other));
}

const nodeIn = ({ nodes }: NetworkView, name: unknown): number => nodes.findIndex((node) => node.name === String(name));

function linkIn(view: NetworkView, event: JsonObject): number {
  const [one, other] = [nodeIn(view, event.a), nodeIn(view, event.b)];
  return view.links.findIndex(({ a, b }) => (a === one && b === other) || (a === other && b === one));
}

function movesUpTo(view: NetworkView, scenario: Scenario, now?: number) {
  return eventsUpTo(scenario, ["move-consumer", "move-producer"], now)
    .map(({ kind, from, to }) => ({ kind, from: nodeIn(view, from), to: nodeIn(view, to) }))
    .filter(({ from, to }) => from >= 0 && to >= 0 && from !== to);
}

/** Marks what is down at a time and has moved by then, or else all that fails or moves at any time. */
export function happenings(view: NetworkView, scenario: Scenario, now?: number): Look {
  const down = (part: string, find: (event: JsonObject) => number): Set<number> => {
    const kinds = now === undefined ? [`${part}-down`] : [`${part}-down`, `${part}-up`];
    const latest = new Map(eventsUpTo(scenario, kinds, now).map((event) => [find(event), event.kind]));
    return new Set([...latest.keys()].filter((index) => index >= 0 && latest.get(index) === `${part}-down`));
  };
  return {
    downLinks: down("link", (event) => linkIn(view, event)),
    downNodes: down("node", (event) => nodeIn(view, event.node)),
    moves: movesUpTo(view, scenario, now).slice(-MOST_MOVES),
  };
}

/** The network with its consumers and producers where they are at a time. */
export function afterMoves(view: NetworkView, scenario: Scenario, now: number): NetworkView {
  const moves = movesUpTo(view, scenario, now);
  if (moves.length === 0) return view;
  const nodes = [...view.nodes];
  for (const { kind, from, to } of moves) {
    const role = ROLES.find((each) => kind === `move-${each}`);
    const [left, reached] = [nodes[from], nodes[to]];
    if (!role || !left?.[role] || !reached) continue;
    nodes[from] = { ...left, [role]: false };
    nodes[to] = { ...reached, [role]: true };
  }
  return { ...view, nodes };
}
