import { type Example, oneSlotAt, sketch } from "./example";

export const weighted: Example = {
  scenario: {
    ...sketch(
      { A: [0, 1.1], Hub: [1.3, 1.1], B: [0.7, 0], Side: [2, 0], Core: [2.8, 1.1], Origin: [4.8, 1.1] },
      [
        ["A", "Hub", 5],
        ["B", "Side", 5],
        ["Hub", "Side", 5],
        ["Side", "Core", 8],
        ["Hub", "Core", 8],
        ["Core", "Origin", 17],
      ],
      "B1 B1 A1 A2",
    ),
    cache: oneSlotAt(["Side"]),
    strategy: { kind: "weighted", interval_s: 1.6 },
  },
  chapters: [
    {
      title: "A router earns its weight",
      caption:
        "B asks for content 1 a second time, and Side serves it from its cache. Every so often routers tell their neighbours how much they have served, and Hub will hear that only Side has served anything.",
      request: 2,
      router: "Side",
    },
    {
      title: "Ask the heaviest neighbour",
      caption:
        "Hub has heard from its neighbours, and gives Side the greatest weight. It sends A's Interest for content 1 there, off the shortest path. Side has a copy, which arrives in 20 ms. Shortest path takes 60 ms.",
      request: 3,
      router: "Hub",
      beside: true,
    },
    {
      title: "A weight knows no names",
      caption:
        "Hub sends the Interest for content 2 to Side too, since a weight says nothing of what a cache holds. Side misses, and the detour takes 70 ms, where shortest path takes 60 ms.",
      request: 4,
      router: "Hub",
      beside: true,
    },
  ],
};
