import { html } from "lit";

const WORDS = {
  Interest: "A request for a content by its name. It starts at a consumer and heads for the content's producer.",
  Data: "The answer. It retraces the Interest's way, and routers may keep a copy in their caches.",
  "Hit, miss": "A router's cache has the content, or has not.",
  "Off the path": "Not on the shortest path from the consumer to the producer. Plain forwarding never looks there.",
  Probe: "An extra Interest that looks for a copy, and may die.",
  Search: "A question for nearby routers, which answer without sending the Data.",
  Nack: "A refusal. It goes back in place of Data, and says why: no route, a duplicate, or congestion.",
  Control: "Any other message between routers, such as beacon's advert of a copy.",
  FIB: "A router's routes: the next hop towards each producer.",
  PIT: "The Interests that a router has passed on, and who waits for their Data.",
  Quota: "The hops and probes that a request may spend under D-FIB.",
  "/7/0": "The name of content 7's first chunk.",
};

export const glossary = html`<details class="glossary"><summary class="muted">What the words mean</summary>
  <dl>${Object.entries(WORDS).map(([word, meaning]) => html`<dt>${word}</dt><dd>${meaning}</dd>`)}</dl></details>`;
