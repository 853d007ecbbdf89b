import { formatValue } from "../charts/format";
import type { NetworkView, SimulationEvent } from "../lib";
import { at } from "../network/layout/point";
import { NACK_REASONS, PACKETS } from "./packets";

/** What one node did at one moment. */
export interface StoryLine {
  /** Since the request started. */
  ms: number;
  node: number;
  events: SimulationEvent[];
}

/** A large content or a wide flood makes more lines than anyone reads; the latest are kept. */
const MOST_LINES = 300;

/** A request's story with one more event. The list is new, so that a template can tell when to draw it again. */
export function withEvent(lines: StoryLine[], event: SimulationEvent, ms: number): StoryLine[] {
  const last = lines.at(-1);
  if (last?.ms === ms && last.node === event.node) return lines.with(-1, { ...last, events: [...last.events, event] });
  return [...lines, { ms, node: event.node, events: [event] }].slice(-MOST_LINES);
}

/** Such as "miss; trail to B; 2 of 5 quota spent". */
export function lineWords({ events, ms }: StoryLine, view: NetworkView): string {
  const notes = events.flatMap((event) => (event.type === "note" ? `${event.text.replace(/[,;:]/g, " ")} ` : []));
  // A strategy that explains a packet has said where it goes.
  const isTold = (event: SimulationEvent): boolean =>
    event.type === "send" &&
    event.packet !== "data" &&
    event.packet !== "nack" &&
    !event.lost &&
    notes.some((note) => note.includes(`to ${at(view.nodes, event.to).name} `));
  const told = events.filter((event) => !isTold(event));
  const parts = told.map((event, index) => {
    const before = told[index - 1];
    if (event.type === "send" && before?.type === "send" && noun(before) === noun(event) && !event.lost) {
      return `, ${at(view.nodes, event.to).name}`;
    }
    return `${before ? "; " : ""}${phrase(event, ms, view)}`;
  });
  return parts.join("");
}

function noun({ packet, reason }: Extract<SimulationEvent, { type: "send" }>): string {
  return `${PACKETS[packet].noun}${reason ? ` (${NACK_REASONS[reason]})` : ""}`;
}

function phrase(event: SimulationEvent, ms: number, view: NetworkView): string {
  const name = (node: number): string => at(view.nodes, node).name;
  switch (event.type) {
    case "start":
      return `asks for ${event.chunk > 0 ? `chunk ${event.chunk} of ` : ""}content ${event.content}`;
    case "lookup":
      return event.hit ? "hit" : "miss";
    case "note":
      return event.text;
    case "send":
      return `${noun(event)} to ${name(event.to)}${event.lost ? " (lost)" : ""}`;
    case "store":
      return "keeps a copy";
    case "retry":
      return "no answer in time, so it tries again";
    case "nacked":
      return `its Interest is refused (${NACK_REASONS[event.reason]})`;
    case "moved":
      return `its ${event.application} moves to ${name(event.to)}`;
    case "expire":
      return "stops waiting";
    case "done":
      return `done: ${outcomeWords(event, view, event.time_ms - ms)}`;
    case "failed":
      return "gives up: the request has failed";
    case "link":
      return `the link to ${name(event.to)} ${event.up ? "recovers" : "fails"}`;
    case "node":
      return event.up ? "recovers" : "fails";
  }
}

/** How a request ended. Counted from `askedAt`, its time includes any search and earlier chunks. */
export function outcomeWords(event: SimulationEvent, { nodes }: NetworkView, askedAt?: number): string {
  if (event.type !== "done") return "failed";
  if (event.hops === 0) return event.from_cache ? "served from its own cache" : "it is the producer itself";
  const where = event.from_cache ? `${event.off_path ? "off" : "on"} the path` : "producer";
  const server = `${at(nodes, event.served_by).name} (${where})`;
  const hops = `${event.hops} ${event.hops === 1 ? "hop" : "hops"}`;
  const time = formatValue(askedAt === undefined ? event.latency_ms : event.time_ms - askedAt, "ms");
  return `served by ${server}, ${hops} away, in ${time}${event.tries > 1 ? `, at try ${event.tries}` : ""}`;
}
