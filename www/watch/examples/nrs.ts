import { type Example, fork } from "./example";

export const nrs: Example = {
  scenario: {
    ...fork(["A", "B", "C"], "A2 C2 B1 A1"),
    catalog: { contents: 2 },
    strategy: { kind: "nrs", omega: 0.5, scope: 2, false_negative: 0, false_positive: 0 },
  },
  chapters: [
    {
      title: "An index lists the copies",
      caption:
        "Hub runs an index of who holds what, with room only for content 2, the rarer of two. A asks the index for it, but there is no copy yet, so the Data comes from Origin. A keeps a copy, and the index lists it.",
      request: 1,
      router: "Hub",
    },
    {
      title: "Straight to the copy",
      caption:
        "C asks for content 2, and the index names A. The Interest goes there and nowhere else, and is served in 20 ms. Shortest path takes 60 ms.",
      request: 2,
      beside: true,
    },
    {
      title: "The rest must be flooded",
      caption:
        "Content 1 is not in the index, so A floods its Interest two hops in every direction. B has a copy, which also arrives in 20 ms. But the flood sent 4 packets to find it, where the index needed 2.",
      request: 4,
    },
  ],
};
