import { formatValue } from "../charts/format";
import type { NetworkView, SimulationEvent } from "../lib";
import { at } from "../network/layout/point";
import { PACKETS } from "./packets";

/** What one node did at one moment. */
export interface StoryLine {
  /** Since the request started. */
  ms: number;
  node: number;
  phrases: string[];
}

/** A large content or a wide flood makes more lines than anyone reads; the latest are kept. */
const MOST_LINES = 300;

/** One request's events in words. */
export class Story {
  /** Replaced, never changed, so that a template can tell when to draw it again. */
  lines: StoryLine[] = [];
  private lastSend: { line: StoryLine; packet: string } | undefined;

  constructor(private readonly view: NetworkView) {}

  tell(event: SimulationEvent, ms: number): void {
    const last = this.lines.at(-1);
    const line = last?.ms === ms && last.node === event.node ? last : { ms, node: event.node, phrases: [] };
    const send = event.type === "send" && !event.lost ? event : undefined;
    if (send && this.lastSend?.line === line && this.lastSend.packet === send.packet) {
      line.phrases.push(`${line.phrases.pop()}, ${this.name(send.to)}`);
    } else {
      line.phrases.push(this.phrase(event));
    }
    this.lastSend = send && { line, packet: send.packet };
    this.lines = (line === last ? this.lines : [...this.lines, line]).slice(-MOST_LINES);
  }

  private name(node: number): string {
    return at(this.view.nodes, node).name;
  }

  private phrase(event: SimulationEvent): string {
    switch (event.type) {
      case "start":
        return `asks for ${event.chunk > 0 ? `chunk ${event.chunk} of ` : ""}content ${event.content}`;
      case "lookup":
        return event.hit ? "hit" : "miss";
      case "note":
        return event.text;
      case "send":
        return `${PACKETS[event.packet].noun} to ${this.name(event.to)}${event.lost ? ", which is lost" : ""}`;
      case "store":
        return "keeps a copy";
      case "retry":
        return "no answer in time, so it tries again";
      case "expire":
        return "stops waiting";
      case "done":
        return `done: ${outcomeWords(event, this.view)}`;
      case "failed":
        return "gives up: the request has failed";
      case "link":
        return `the link to ${this.name(event.to)} ${event.up ? "recovers" : "fails"}`;
      case "node":
        return event.up ? "recovers" : "fails";
    }
  }
}

/** How a request ended. */
export function outcomeWords(event: SimulationEvent, { nodes }: NetworkView): string {
  if (event.type !== "done") return "failed";
  if (event.hops === 0 && event.served_by === event.node) return "served on the spot";
  const hops = `${event.hops} ${event.hops === 1 ? "hop" : "hops"}`;
  const tries = event.tries > 1 ? `, at try ${event.tries}` : "";
  return `served by ${at(nodes, event.served_by).name}, ${hops} away, in ${formatValue(event.latency_ms, "ms")}${tries}`;
}
