import { type Example, oneSlotAt, sketch } from "./example";

export const inform: Example = {
  scenario: {
    ...sketch(
      { A: [0, 1], Hub: [1.3, 1], B: [1.9, 0], Core: [2.8, 1], Origin: [4.8, 1] },
      [
        ["A", "Hub", 5],
        ["B", "Hub", 5],
        ["Hub", "Core", 8],
        ["Core", "Origin", 17],
      ],
      "B1 A1 A1 B2 A1",
    ),
    cache: oneSlotAt(["B"]),
    strategy: { kind: "inform", exploration_chunks: 2 },
  },
  chapters: [
    {
      title: "Explore",
      caption:
        "For each neighbour Hub keeps a Q value: how long it expects to wait for content 1 from there. While it explores, it sends A's Interest towards Origin and a probe to a random neighbour, here B. B has a copy, so its Q falls from 70 ms to 28 ms.",
      request: 2,
      router: "Hub",
    },
    {
      title: "Use what was learned",
      caption:
        "A has no cache, and asks again. Hub now sends the Interest only to the neighbour with the lowest Q, which is B. It is served in 20 ms, where shortest path takes 60 ms.",
      request: 3,
      router: "Hub",
      beside: true,
    },
    {
      title: "What was learned grows old",
      caption:
        "B has since replaced content 1, but still has the lowest Q in Hub's table. The Interest goes to B, misses, and turns back for Origin. That takes 70 ms, where shortest path takes 60 ms.",
      request: 5,
      router: "Hub",
      beside: true,
    },
  ],
};
