// Holds every sentence of the guided examples against the engine's events.

import { EXAMPLES } from "../../www/watch/examples";
import { expect, test } from "./support";
import { importInNode } from "./support/library";

/** Runs a chapter's request, and returns what happened, with nodes by name. */
async function replay(scenario, request: number) {
  const { Simulation } = await importInNode();
  const simulation = await Simulation.create(scenario, { detail: "words" });
  const names = simulation.network.nodes.map(({ name }) => name);
  const snapshot = async () => {
    const states = await Promise.all(names.map((_, node) => simulation.routerState(node)));
    return {
      holders: (content) => names.filter((_, node) => states[node].cache.names.includes(`/${content}/0`)),
      cache: (name) => states[names.indexOf(name)].cache,
      table: (name) => states[names.indexOf(name)].table,
    };
  };
  const { events: earlier } = await simulation.advanceToRequest(request);
  const before = await snapshot();
  // The examples make one request a second.
  const step = await simulation.advanceToTime(1000 * request - 1);
  const events = step.events.filter((event) => event.request === request);
  const after = await snapshot();
  simulation.close();
  const ofType = (type) => events.filter((event) => event.type === type);
  const [[start], [done]] = [ofType("start"), ofType("done")];
  const since = (event) => Math.round(event.time_ms - events[0].time_ms);
  const sends = (packet) => ofType("send").filter((event) => event.packet === packet);
  return {
    before,
    after,
    asks: `${names[start.node]}${start.content}`,
    askedBefore: earlier.flatMap((event) => (event.type === "start" ? `${names[event.node]}${event.content}` : [])),
    waited: since(start),
    served: `${names[done.served_by]} in ${since(done)} ms`,
    isOffPath: done.off_path,
    sent: (packet) =>
      sends(packet)
        .map(({ node, to }) => `${names[node]}>${names[to]}`)
        .join(" "),
    lookups: ofType("lookup").map(({ node, hit }) => `${names[node]} ${hit ? "hit" : "miss"}`),
    says: (name) =>
      ofType("note")
        .flatMap(({ node, text }) => (names[node] === name ? text : []))
        .join("; "),
  };
}

const q = (state, neighbour) => Number(state.table("Hub").rows[0][state.table("Hub").columns.indexOf(neighbour)]);
const lowestQ = (state) => ["A", "B", "Core"].toSorted((one, other) => q(state, one) - q(state, other))[0];
const weights = (state) => Object.fromEntries(state.table("Hub").rows.map((row) => [row[0], Number(row.at(-1))]));

/**
 * For each chapter, by title: one row for each sentence of its caption, with the words that make a claim, what the
 * engine did, and what those words say that it did. `plain` is the same request under shortest path.
 */
const CLAIMS = {
  "Data leaves a trail": ({ asks, sent, after }) => [
    ["A asks for content 1.* all the way to Origin", [asks, sent("interest")], ["A1", "A>Hub Hub>Core Core>Origin"]],
    ["each router keeps a copy", after.holders(1), ["A", "Hub", "Core"]],
    ["Hub's D-FIB table notes where", after.table("Hub"), { title: "D-FIB", rows: [["/1/0", "A"]] }],
  ],
  "The copy goes, the trail stays": ({ asks, after }) => [
    [
      "one content each, so B's content 2 pushes content 1 out of Core and Hub",
      [after.cache("Hub").capacity, asks, after.holders(2)],
      [1, "B2", ["B", "Hub", "Core"]],
    ],
    ["A still has its copy.* points there", [after.holders(1), after.table("Hub").rows[0]], [["A"], ["/1/0", "A"]]],
  ],
  "A probe follows the trail": ({ asks, before, sent, served }, plain) => [
    ["C asks for content 1, which no router on its path", [asks, before.holders(1)], ["C1", ["A"]]],
    ["Interest on, and a probe .* to A", [sent("interest"), sent("probe")], ["C>Hub Hub>Core Core>Origin", "Hub>A"]],
    ["A's copy reaches C in 20 ms", served, "A in 20 ms"],
    [
      "never looks at A, and takes 60 ms",
      [plain.lookups, plain.served],
      [["C miss", "Hub miss", "Core miss"], "Origin in 60 ms"],
    ],
  ],

  "First, ask around": ({ asks, before, sent, served, waited }) => [
    ["A asks for content 1.* within two hops", [asks, sent("search")], ["A1", "A>Hub Hub>B Hub>C Hub>Core"]],
    ["None has a copy, so A waits 26 ms.* Origin", [before.holders(1), waited, served], [[], 26, "Origin in 86 ms"]],
  ],
  "An answer leaves a route": ({ asks, after, says, sent, served }, plain) => [
    ["C searches for content 1, and A answers", [asks, says("A")], ["C1", expect.stringMatching(/has the content/)]],
    ["route to A in Hub's .* TFIB", after.table("Hub"), { title: "TFIB", rows: [["/1", "A", "1"]] }],
    ["follows that route.* 40 ms", [sent("interest"), served], ["C>Hub Hub>A", "A in 40 ms"]],
    ["Shortest path takes 60 ms", plain.served, "Origin in 60 ms"],
  ],
  "A route outlives its copy": ({ asks, before, sent, served }, plain) => [
    ["replaced content 1, so B's search", [before.holders(1), before.holders(2), asks], [[], ["A", "C"], "B1"]],
    [
      "still points to A, and sends the Interest there",
      [before.table("Hub").rows[0], sent("interest")],
      [["/1", "A", "1"], "B>Hub Hub>A A>Hub Hub>Core Core>Origin"],
    ],
    ["96 ms, where shortest path takes 60 ms", [served, plain.served], ["Origin in 96 ms", "Origin in 60 ms"]],
  ],

  "An index lists the copies": ({ asks, after, says, served }) => [
    ["Hub runs an index.* content 2", [after.table("Hub").title, asks], ["The index, at Hub", "A2"]],
    ["no copy yet.* Origin", [says("A"), served], [expect.stringMatching(/index knows of no copy/), "Origin in 60 ms"]],
    ["A keeps a copy, and the index lists it", [after.holders(2), after.table("Hub").rows], [["A"], [["/2/0", "A"]]]],
  ],
  "Straight to the copy": ({ asks, says, sent, served }, plain) => [
    ["C asks for content 2.* names A", [asks, says("C")], ["C2", expect.stringMatching(/the index names A/)]],
    ["nowhere else.* 20 ms", [sent("interest"), sent("probe"), served], ["C>Hub Hub>A", "", "A in 20 ms"]],
    ["Shortest path takes 60 ms", plain.served, "Origin in 60 ms"],
  ],
  "The rest must be flooded": ({ asks, says, sent, served }) => [
    ["Content 1 is not in the index, so A floods", [asks, says("A")], ["A1", expect.stringMatching(/not indexed/)]],
    ["B has a copy.* 20 ms", served, "B in 20 ms"],
    ["flood sent 4 packets.* index needed 2", [sent("probe"), sent("interest")], ["A>Hub Hub>B Hub>C Hub>Core", ""]],
  ],

  Explore: ({ asks, before, after, lookups, says, sent }) => [
    [
      "each neighbour Hub keeps a Q.* content 1",
      before.table("Hub"),
      { columns: ["Content", "Phase", "A", "B", "Core"] },
    ],
    [
      "explores, it sends A's Interest towards Origin and a probe .* B",
      [says("Hub"), asks, sent("interest"), sent("probe")],
      [expect.stringMatching(/^exploring.*at random/), "A1", "A>Hub Hub>Core Core>Origin", "Hub>B"],
    ],
    ["B has a copy.* from 70 ms to 28 ms", [lookups, q(before, "B"), q(after, "B")], [["B hit"], 70, 28]],
  ],
  "Use what was learned": ({ asks, askedBefore, before, sent, served }, plain) => [
    ["A has no cache, and asks again", [before.cache("A").capacity, askedBefore.at(-1), asks], [0, "A1", "A1"]],
    ["only to .* lowest Q, which is B", [sent("interest"), sent("probe"), lowestQ(before)], ["A>Hub Hub>B", "", "B"]],
    ["20 ms, where shortest path takes 60 ms", [served, plain.served], ["B in 20 ms", "Origin in 60 ms"]],
  ],
  "What was learned grows old": ({ before, lookups, sent, served }, plain) => [
    ["B has since replaced content 1.* lowest Q", [before.cache("B").names, lowestQ(before)], [["/2/0"], "B"]],
    [
      "to B, misses, and turns back",
      [lookups, sent("interest")],
      [["B miss"], "A>Hub Hub>B B>Hub Hub>Core Core>Origin"],
    ],
    ["70 ms, where shortest path takes 60 ms", [served, plain.served], ["Origin in 70 ms", "Origin in 60 ms"]],
  ],

  "A router earns its weight": ({ asks, askedBefore, lookups, after }) => [
    ["B asks for content 1 a second time, and Side serves", [askedBefore, asks, lookups], [["B1"], "B1", ["Side hit"]]],
    [
      "Hub will hear that only Side",
      after.table("Hub").rows.map(([neighbour, served]) => `${neighbour} ${served}`),
      ["A 0", "Side 1", "Core 0"],
    ],
  ],
  "Ask the heaviest neighbour": ({ asks, before, isOffPath, sent, served }, plain) => [
    ["gives Side the greatest weight", weights(before), { A: 0.2, Side: 0.9, Core: 0.2 }],
    ["A's Interest for content 1 there, off the", [asks, sent("interest"), isOffPath], ["A1", "A>Hub Hub>Side", true]],
    ["Side has a copy.* 20 ms", served, "Side in 20 ms"],
    ["Shortest path takes 60 ms", plain.served, "Origin in 60 ms"],
  ],
  "A weight knows no names": ({ asks, lookups, sent, served }, plain) => [
    ["content 2 to Side too", [asks, sent("interest")], ["A2", "A>Hub Hub>Side Side>Core Core>Origin"]],
    [
      "Side misses.* 70 ms, where shortest path takes 60 ms",
      [lookups, served, plain.served],
      [["Side miss"], "Origin in 70 ms", "Origin in 60 ms"],
    ],
  ],

  "A copy earns its place": ({ asks, askedBefore, before, after, says, sent }) => [
    [
      "Only A has a cache, with room for one content, and it kept nothing",
      [["A", "B", "C", "Hub", "Core"].map((name) => before.cache(name).capacity), before.cache("A").entries],
      [[1, 0, 0, 0, 0], 0],
    ],
    [
      "content 1 is asked for again.* would save, and keeps it",
      [askedBefore, asks, says("A"), after.holders(1)],
      [["A1"], "A1", expect.stringMatching(/a copy here saves/), ["A"]],
    ],
    [
      "advert then goes as far as it matters, and Hub notes",
      [sent("control"), before.table("Hub").rows, after.table("Hub").rows[0].slice(0, 2)],
      ["A>Hub Hub>Core Core>Origin", [], ["/1/0", "A"]],
    ],
  ],
  "No search, no probe": ({ asks, before, sent, served }, plain) => [
    [
      "C asks for content 1, and Hub already knows",
      [asks, before.table("Hub").rows[0].slice(0, 2)],
      ["C1", ["/1/0", "A"]],
    ],
    [
      "one Interest goes straight there.* 20 ms",
      [sent("interest"), sent("probe"), sent("search"), served],
      ["C>Hub Hub>A", "", "", "A in 20 ms"],
    ],
    ["Shortest path takes 60 ms", plain.served, "Origin in 60 ms"],
  ],
  "A rare content does not push it out": ({ asks, askedBefore, before, served }, plain) => [
    [
      "asked for content 2, once, and has kept content 1",
      [askedBefore, before.cache("A").names],
      [["A1", "A1", "C1", "A2"], ["/1/0"]],
    ],
    ["B is served by A in 20 ms", [asks, served], ["B1", "A in 20 ms"]],
    [
      "content 2 has taken its place, and B waits 60 ms",
      [plain.before.cache("A").names, plain.served],
      [["/2/0"], "Origin in 60 ms"],
    ],
  ],
};

const kindOf = ({ strategy }) => strategy.kind ?? strategy;

test("beacon and each of the papers' schemes have an example", () => {
  const kinds = EXAMPLES.map(({ scenario }) => kindOf(scenario));
  expect(kinds).toEqual(["dfib", "scope-flooding", "nrs", "inform", "weighted", "beacon"]);
});

for (const { scenario, chapters } of EXAMPLES) {
  test(`the captions of ${kindOf(scenario)} say what the engine does`, async () => {
    for (const { title, caption, request } of chapters) {
      const plain = await replay({ ...scenario, strategy: "shortest-path" }, request);
      const claims = CLAIMS[title](await replay(scenario, request), plain);
      const sentences = caption.split(/(?<=\.) /);
      expect(sentences, title).toEqual(claims.map(([words]) => expect.stringMatching(words)));
      for (const [words, did, said] of claims) expect({ did }, `${title}: ${words}`).toMatchObject({ did: said });
    }
  });
}
