import { html, type TemplateResult } from "lit";
import { formatValue } from "../../charts/format";
import type { Holding, Limit, LinkReport, NetworkLink, NetworkView, NodeReport } from "../../lib";
import { at } from "../layout/point";
import { dot, type LegendEntry } from "../legend";
import { type Look, SCALE } from "../map/look";
import type { Pick } from "../map/picking";
import type { Ends } from "./edits";

/** A way to colour the map, with what explains it. */
export interface Colouring {
  look: Look;
  entries?: LegendEntry[];
  scale?: TemplateResult;
  /** The same in words: what is coloured, the strongest first. */
  ranking?: { title: string; picks: Pick[] };
  /** What each node holds in the good placement. */
  holdings?: (Holding | undefined)[];
}

const MOST_RANKED = 10;

/** A report lists the nodes and the links in the map's order. */
export type Figures = { nodes: NodeReport[]; links: LinkReport[] };

export function endsOf({ nodes }: NetworkView, { a, b }: NetworkLink): Ends {
  return { a: at(nodes, a).name, b: at(nodes, b).name };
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
  const packets = links.map((link) => (link ? link.interests + link.data + link.control + (link.nacks ?? 0) : 0));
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
    ranking: { title, picks: holders.slice(0, MOST_RANKED).map((index) => ({ kind: "node", index })) },
  };
}

export function byPlacement(view: NetworkView, limit: Limit): Colouring {
  const { placement, placement_ms, bound_ms, no_cache_ms, reason, notes } = limit;
  if (placement_ms === null)
    return { look: {}, scale: html`<p class="notice">There is no placement to show. ${reason}</p>` };
  const byName = new Map(placement.map((holding) => [holding.node, holding]));
  const holdings = view.nodes.map(({ name }) => byName.get(name));
  const shares = holdings.map((holding) => holding?.served_share ?? 0);
  const highest = largest(shares);
  const ms = (latency: number | null): string => formatValue(latency, "ms");
  return {
    look: {
      nodeShades: view.nodes.map((node, index) =>
        holdings[index]?.entries ? at(shares, index) / highest : node.producer ? "ink" : "surface",
      ),
      nodeWords: (index) => (holdings[index] ? `answers ${formatValue(shares[index], "%")}` : ""),
      hollowMeaning: "Holds nothing",
    },
    scale: html`${scale("Share of all requests that the cache answers", formatValue(highest, "%"))}
      <p class="scale">With these copies fixed, and every request sent to the nearest, the mean latency is
        ${ms(placement_ms)}. No scheme gets below ${ms(bound_ms)}; with no caches it is ${ms(no_cache_ms)}.
        <span class="muted note">${notes.join(" ")}</span></p>`,
    ranking: { title: "Caches that answer most", picks: ranked("node", shares) },
    holdings,
  };
}

function largest(values: number[]): number {
  return values.reduce((most, value) => Math.max(most, value), 0) || 1;
}

function ranked(kind: Pick["kind"], values: number[]): Pick[] {
  const least = Float64Array.from(values).sort().at(-MOST_RANKED) ?? 0;
  return [...values.keys()]
    .filter((index) => at(values, index) >= least && at(values, index) > 0)
    .sort((one, other) => at(values, other) - at(values, one))
    .slice(0, MOST_RANKED)
    .map((index) => ({ kind, index }));
}

function scale(meaning: string, highest: string): TemplateResult {
  const steps = SCALE.map(([light, dark]) => html`<i .style=${`--light: ${light}; --dark: ${dark}`}></i>`);
  return html`<p class="scale muted">${meaning}: <span>0 <span class="steps">${steps}</span> ${highest}</span></p>`;
}
