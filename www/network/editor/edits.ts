// Each edit takes a scenario and returns a new one, in which nothing else has changed.

import type { Json, JsonObject, NetworkView, Scenario } from "../../lib";
import { fieldsOf } from "../../state/json";
import { hasOwnServer } from "../own-server";

/** A link, by the names of its ends. */
export interface Ends {
  a: string;
  b: string;
}

function objectsOf(value: Json | undefined): JsonObject[] {
  return Array.isArray(value) ? value.map(fieldsOf) : [];
}

export function joins(item: JsonObject | Ends, { a, b }: Ends): boolean {
  const [one, other] = [String(item.a), String(item.b)];
  return (one === a && other === b) || (one === b && other === a);
}

/** Turns the consumers or producers into a list of names, with `name` in or out. */
export function withRole(
  scenario: Scenario,
  { nodes }: NetworkView,
  role: "consumer" | "producer",
  name: string,
  isMember: boolean,
): Scenario {
  const field = `${role}s`;
  const candidates = role === "producer" && hasOwnServer(scenario) ? nodes.slice(0, -1) : nodes;
  // A list that is there keeps its order, which decides where each content lives.
  const listed = fieldsOf(scenario[field]).nodes;
  const members = Array.isArray(listed)
    ? listed.map(String)
    : candidates.flatMap((node) => (node[role] ? node.name : []));
  const names = isMember ? [...members, name] : members.filter((member) => member !== name);
  if (names.length === 0) throw new Error(`A network needs a ${role}. Make another node one first.`);
  return { ...scenario, [field]: { kind: "nodes", nodes: names } };
}

export function cacheOverrides(scenario: Scenario): JsonObject {
  return fieldsOf(fieldsOf(scenario.cache).overrides);
}

/** Without `chunks`, the node goes back to the size that all others follow. */
export function withCacheSize(scenario: Scenario, name: string, chunks?: number): Scenario {
  const others = Object.entries(cacheOverrides(scenario)).filter(([other]) => other !== name);
  const overrides = Object.fromEntries(chunks === undefined ? others : [...others, [name, chunks]]);
  return { ...scenario, cache: { ...fieldsOf(scenario.cache), overrides } };
}

export function linkChanges(scenario: Scenario): JsonObject[] {
  return objectsOf(fieldsOf(scenario.links).changes);
}

function withLinkChanges(scenario: Scenario, changes: JsonObject[]): Scenario {
  return { ...scenario, links: { ...fieldsOf(scenario.links), changes } };
}

/** Sets a link's delay, and adds the link if it is not there. */
export function withLink(scenario: Scenario, ends: Ends, delay_ms: number): Scenario {
  const changes = linkChanges(scenario);
  const last = changes.findLastIndex((change) => joins(change, ends));
  const earlier = changes[last];
  if (earlier && !earlier.remove) return withLinkChanges(scenario, changes.with(last, { ...earlier, delay_ms }));
  return withLinkChanges(scenario, [...changes, { ...ends, delay_ms }]);
}

export function withoutLink(scenario: Scenario, ends: Ends): Scenario {
  return withLinkChanges(withFailure(scenario, ends), [...linkChanges(scenario), { ...ends, remove: true }]);
}

/** Gives a link back what the topology says of it. */
export function withOriginalLink(scenario: Scenario, ends: Ends): Scenario {
  const others = linkChanges(scenario).filter((change) => !joins(change, ends));
  return withLinkChanges(withFailure(scenario, ends), others);
}

export function eventsOfKind(scenario: Scenario, ...kinds: string[]): JsonObject[] {
  return objectsOf(scenario.events).filter((event) => kinds.includes(String(event.kind)));
}

/** Replaces a link's failures by one, or by none. */
export function withFailure(scenario: Scenario, ends: Ends, downAt?: number, upAt?: number): Scenario {
  const events = objectsOf(scenario.events).filter((event) => !joins(event, ends));
  if (downAt !== undefined) events.push({ kind: "link-down", at_s: downAt, ...ends });
  if (downAt !== undefined && upAt !== undefined) {
    if (upAt <= downAt) throw new Error("A link can recover only after it has failed.");
    events.push({ kind: "link-up", at_s: upAt, ...ends });
  }
  return events.length > 0 || scenario.events ? { ...scenario, events } : scenario;
}
