import { html, type TemplateResult } from "lit";
import { formatValue } from "../../charts/format";
import type { JsonObject, LinkReport, NetworkLink, NetworkView, NodeReport, Report, Scenario } from "../../lib";
import { at } from "../layout/point";
import { dot, type LegendEntry } from "../legend";
import { type Look, SCALE } from "../map/look";
import type { Pick } from "../map/picking";
import { type Ends, eventsOfKind, joins } from "./edits";

/** A way to colour the map, with what explains it. */
export interface Colouring {
  look: Look;
  entries?: LegendEntry[];
  scale?: TemplateResult;
  /** The same in words: what is coloured, the strongest first. */
  ranking?: { title: string; picks: Pick[] };
}

/** A report's rows in the order of the map's nodes and links. */
export interface Figures {
  nodes: (NodeReport | undefined)[];
  links: (LinkReport | undefined)[];
}

export function endsOf({ nodes }: NetworkView, { a, b }: NetworkLink): Ends {
  return { a: at(nodes, a).name, b: at(nodes, b).name };
}

export function figuresOf(view: NetworkView, report: Report): Figures {
  const key = ({ a, b }: Ends): string => JSON.stringify([a, b].sort());
  const nodes = new Map(report.nodes.map((node) => [node.name, node]));
  const links = new Map(report.links.map((link) => [key(link), link]));
  return {
    nodes: view.nodes.map(({ name }) => nodes.get(name)),
    links: view.links.map((link) => links.get(key(endsOf(view, link)))),
  };
}

/** Marks the links and nodes that are down at a time in seconds, or else those that fail at any time. */
export function failures(view: NetworkView, scenario: Scenario, now?: number): Look {
  const down = (part: string, find: (event: JsonObject) => number): Set<number> => {
    const recoveries = now === undefined ? [] : eventsOfKind(scenario, `${part}-up`);
    const past = [...eventsOfKind(scenario, `${part}-down`), ...recoveries]
      .filter((event) => Number(event.at_s ?? 0) <= (now ?? Infinity))
      .sort((one, other) => Number(one.at_s ?? 0) - Number(other.at_s ?? 0));
    const latest = new Map(past.map((event) => [find(event), event.kind]));
    return new Set([...latest.keys()].filter((index) => index >= 0 && latest.get(index) === `${part}-down`));
  };
  return {
    downLinks: down("link", (event) => view.links.findIndex((link) => joins(event, endsOf(view, link)))),
    downNodes: down("node", (event) => view.nodes.findIndex(({ name }) => name === String(event.node))),
  };
}

export function byHitRatio(view: NetworkView, { nodes }: Figures): Colouring {
  const ratios = nodes.map((node) => node?.hit_ratio ?? 0);
  const highest = largest(ratios);
  const nodeShades = view.nodes.map((node, index) =>
    node.cache_capacity > 0 ? at(ratios, index) / highest : "surface",
  );
  return {
    look: { nodeShades, nodeWords: (index) => `hit ratio ${formatValue(nodes[index]?.hit_ratio, "%")}` },
    scale: scale("Hits for each look-up in the node's cache", formatValue(highest, "%")),
    ranking: { title: "Highest hit ratios", picks: ranked("node", ratios) },
  };
}

export function byLoad({ links }: Figures): Colouring {
  const packets = links.map((link) => (link ? link.interests + link.data + link.control : 0));
  const highest = largest(packets);
  return {
    look: {
      linkShades: packets.map((count) => count / highest),
      linkWords: (index) => formatValue(packets[index], "packets"),
    },
    scale: scale("Packets that crossed the link", formatValue(highest)),
    ranking: { title: "Busiest links", picks: ranked("link", packets) },
  };
}

export function holderLook(view: NetworkView, holders: number[], content: number): Look {
  const holding = new Set(holders);
  return {
    nodeShades: view.nodes.map((node, index) => (holding.has(index) ? "green" : node.producer ? "ink" : "surface")),
    nodeWords: (index) => (holding.has(index) ? `holds content ${content}` : ""),
    hollowMeaning: "No copy",
  };
}

export function byHolders(view: NetworkView, holders: number[], content: number): Colouring {
  const title = `${holders.length} of ${view.nodes.length} nodes cache content ${content} at the end of the run`;
  return {
    look: holderLook(view, holders, content),
    entries: [[dot("green"), `Holds content ${content}`]],
    ranking: { title, picks: holders.map((index) => ({ kind: "node", index })) },
  };
}

function largest(values: number[]): number {
  return values.reduce((most, value) => Math.max(most, value), 0) || 1;
}

function ranked(kind: Pick["kind"], values: number[]): Pick[] {
  return [...values.keys()]
    .filter((index) => at(values, index) > 0)
    .sort((one, other) => at(values, other) - at(values, one))
    .map((index) => ({ kind, index }));
}

function scale(meaning: string, highest: string): TemplateResult {
  const steps = SCALE.map(([light, dark]) => html`<i .style=${`background: light-dark(${light}, ${dark})`}></i>`);
  return html`<p class="scale muted">${meaning}: <span>0 <span class="steps">${steps}</span> ${highest}</span></p>`;
}
