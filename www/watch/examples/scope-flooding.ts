import { type Example, fork } from "./example";

export const scopeFlooding: Example = {
  scenario: { ...fork(["A", "B", "C"], "A1 C1 A2 C2 B1"), strategy: "scope-flooding" },
  chapters: [
    {
      title: "First, ask around",
      caption:
        "Before A asks for content 1, it floods a search to every router within two hops. None has a copy, so A waits 26 ms in vain and then fetches it from Origin.",
      request: 1,
    },
    {
      title: "An answer leaves a route",
      caption:
        "C searches for content 1, and A answers that it has a copy. On its way back the answer leaves a route to A in Hub's temporary table, the TFIB. C's Interest follows that route, and is served in 40 ms, search included. Shortest path takes 60 ms.",
      request: 2,
      router: "Hub",
      beside: true,
    },
    {
      title: "A route outlives its copy",
      caption:
        "A and C have since replaced content 1, so B's search finds nothing. Hub's TFIB still points to A, and sends the Interest there before it can go to Origin. That takes 96 ms, where shortest path takes 60 ms.",
      request: 5,
      router: "Hub",
      beside: true,
    },
  ],
};
