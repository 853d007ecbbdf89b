import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { formatSetting, formatValue } from "../../charts/format";
import type { Holding, NetworkView, Scenario } from "../../lib";
import { nodeField, numberField } from "../fields";
import { at } from "../layout/point";
import { nodeTitle } from "../map/look";
import type { Pick } from "../map/picking";
import { hasOwnServer } from "../own-server";
import { typicalDelay } from "../typical-delay";
import { endsOf, type Figures } from "./colouring";
import * as edits from "./edits";

/** What a panel shows, and how it acts. */
export interface Panel {
  scenario: Scenario;
  view: NetworkView;
  figures: Figures | undefined;
  holdings: (Holding | undefined)[] | undefined;
  /** When the measured part of the run starts and ends, in seconds, if that is known. */
  measured: [from: number, to: number] | undefined;
  /** The far end of the link that is about to be added. */
  farEnd: number | undefined;
  chooseFarEnd(node: number | undefined): void;
  pick(pick: Pick): void;
  edit(change: () => Scenario): void;
}

const MOST_LINKS_LISTED = 200;
const MOST_RUNS_LISTED = 20;

export function nodePanel(panel: Panel, index: number): TemplateResult {
  const { scenario, view, figures, edit } = panel;
  const node = at(view.nodes, index);
  const row = figures?.nodes[index];
  const roleBox = (role: "consumer" | "producer", label: string): TemplateResult =>
    html`<label><input type="checkbox" .checked=${live(node[role])}
      @change=${() => edit(() => edits.withRole(scenario, view, role, node.name, !node[role]))}>${label}</label>`;
  return html`
    <h2>${nodeTitle(node)}</h2>
    <div class="row">${roleBox("consumer", "Consumer")} ${roleBox("producer", "Producer")}</div>
    ${hasOwnServer(scenario) ? html`<p class="muted">A change of producers takes the added server away.</p>` : nothing}
    ${numberField("Cache size", node.cache_capacity, { whole: true }, (chunks) =>
      edit(() => edits.withCacheSize(scenario, node.name, chunks)),
    )}
    ${
      row &&
      facts([
        ["Hit ratio", formatValue(row.hit_ratio, "%")],
        ["Requests made", formatValue(row.requests)],
        ["Requests served", formatValue(row.served)],
        ["PIT peak", formatValue(row.pit_peak)],
      ])
    }
    ${placed(panel.holdings?.[index])}${nodeLinks(panel, index)}`;
}

function placed(holding: Holding | undefined): TemplateResult | typeof nothing {
  if (!holding) return nothing;
  const { contents, entries, capacity, served_share } = holding;
  const runs = contents.slice(0, MOST_RUNS_LISTED).map(({ first, last, every }) => {
    if (first === last) return `${first}`;
    return `${first} to ${last}${every > 1 ? ` in steps of ${every}` : ""}`;
  });
  return html`<h3>In the good placement</h3>
    ${facts([
      ["Entries", `${formatValue(entries)} of ${formatValue(capacity)}`],
      ["Requests answered", formatValue(served_share, "%")],
    ])}
    ${runs.length > 0 ? html`<p>Contents ${runs.join(", ")}${contents.length > runs.length ? " and more" : ""}.</p>` : nothing}`;
}

function nodeLinks(panel: Panel, node: number): TemplateResult {
  const { scenario, view, farEnd } = panel;
  const links = view.links.flatMap(({ a, b, delay_ms }, index) =>
    a === node || b === node ? { index, other: a === node ? b : a, delay_ms } : [],
  );
  const add = (): Scenario => {
    if (farEnd === undefined) throw new Error("Choose the node at the other end.");
    const ends = { a: at(view.nodes, node).name, b: at(view.nodes, farEnd).name };
    if (farEnd === node) throw new Error("A link needs two different nodes.");
    if (links.some(({ other }) => other === farEnd)) throw new Error(`${ends.a} and ${ends.b} are linked already.`);
    return edits.withLink(scenario, ends, typicalDelay(view));
  };
  return html`
    <h3>Links</h3>
    <ul class="links">${links.slice(0, MOST_LINKS_LISTED).map(
      ({
        index,
        other,
        delay_ms,
      }) => html`<li><button class="quiet" @click=${() => panel.pick({ kind: "link", index })}>
        to ${at(view.nodes, other).name}, ${formatValue(delay_ms, "ms")}</button></li>`,
    )}</ul>
    <div class="row new-link">
      ${nodeField("New link to", view, farEnd, panel.chooseFarEnd)}
      <button @click=${() => panel.edit(add)}>Add</button>
    </div>`;
}

export function linkPanel(panel: Panel, index: number): TemplateResult {
  const { scenario, view, figures, measured, edit } = panel;
  const link = at(view.links, index);
  const ends = endsOf(view, link);
  const row = figures?.links[index];
  const timeOf = (kind: string): number | undefined =>
    edits.eventsOfKind(scenario, kind).find((event) => edits.joins(event, ends))?.at_s as number | undefined;
  const [downAt, upAt] = [timeOf("link-down"), timeOf("link-up")];
  const fail = (from?: number, until?: number): void => edit(() => edits.withFailure(scenario, ends, from, until));
  const halfway = measured ? Number(((measured[0] + measured[1]) / 2).toPrecision(3)) : 0;
  return html`
    <h2>Link ${ends.a} – ${ends.b}</h2>
    ${numberField("Delay (ms)", Number(link.delay_ms.toPrecision(6)), {}, (delay) =>
      edit(() => edits.withLink(scenario, ends, delay)),
    )}
    <label><input type="checkbox" .checked=${live(downAt !== undefined)}
      @change=${() => fail(downAt === undefined ? halfway : undefined)}>Fails during the run</label>
    ${
      downAt === undefined
        ? nothing
        : html`${numberField("Fails at (s)", downAt, {}, (time) => fail(time, upAt))}
          ${numberField(
            "Recovers at (s)",
            upAt,
            {},
            (time) => fail(downAt, time),
            () => fail(downAt),
          )}
          ${measured && html`<p class="muted">Measured from ${measured.map((time) => formatValue(time, "s")).join(" to ")}.</p>`}`
    }
    ${
      row &&
      facts([
        ["Interests", formatValue(row.interests)],
        ["Data", formatValue(row.data)],
        ...(row.nacks ? [["Nacks", formatValue(row.nacks)] satisfies [string, string]] : []),
        ["Control", formatValue(row.control)],
        ["Drops", formatValue(row.drops)],
        ["Load", formatValue(row.load_mbps, "Mbit/s")],
      ])
    }
    <div class="row"><button @click=${() => edit(() => edits.withoutLink(scenario, ends))}>Remove this link</button></div>`;
}

/** What has been changed by hand, each with a way back. */
export function changeList({ scenario, edit }: Panel): TemplateResult | typeof nothing {
  const endsIn = (item: Scenario): edits.Ends => ({ a: String(item.a), b: String(item.b) });
  const changes = edits.linkChanges(scenario);
  const items: [words: string, undo: () => Scenario][] = [];
  for (const [name, chunks] of Object.entries(edits.cacheOverrides(scenario))) {
    items.push([`Cache of ${name}: ${chunks}`, () => edits.withCacheSize(scenario, name)]);
  }
  for (const change of changes) {
    const ends = endsIn(change);
    if (changes.findLast((other) => edits.joins(other, ends)) !== change) continue;
    const delay = typeof change.delay_ms === "number" ? formatSetting(change.delay_ms, "ms") : "changed";
    items.push([
      `${ends.a} – ${ends.b}: ${change.remove ? "removed" : delay}`,
      () => edits.withOriginalLink(scenario, ends),
    ]);
  }
  for (const event of edits.eventsOfKind(scenario, "link-down")) {
    items.push([`${event.a} – ${event.b}: fails at ${event.at_s} s`, () => edits.withFailure(scenario, endsIn(event))]);
  }
  if (items.length === 0) return nothing;
  return html`<section aria-label="Your changes"><h2>Your changes</h2><ul>${items.map(
    ([words, undo]) => html`<li class="spread"><span>${words}</span>
      <button class="quiet" aria-label="Undo ${words}" @click=${() => edit(undo)}>Undo</button></li>`,
  )}</ul></section>`;
}

function facts(rows: [string, string][]): TemplateResult {
  return html`<dl>${rows.map(([term, value]) => html`<div class="spread"><dt class="muted">${term}</dt><dd>${value}</dd></div>`)}</dl>`;
}
