import { type Example, sketch } from "./example";

export const dfib: Example = {
  scenario: {
    ...sketch(
      { A: [0, 0], B: [-0.6, 1], C: [0, 2], Hub: [1.3, 1], Core: [2.8, 1], Origin: [4.6, 1] },
      [
        ["A", "Hub", 5],
        ["B", "Hub", 5],
        ["C", "Hub", 5],
        ["Hub", "Core", 8],
        ["Core", "Origin", 12],
      ],
      [
        ["A", 1],
        ["B", 2],
        ["C", 1],
      ],
    ),
    cache: { size: { kind: "by-node", chunks: { A: 1, B: 1, C: 1, Hub: 1, Core: 1 } } },
    strategy: "dfib",
  },
  chapters: [
    {
      title: "Data leaves a trail",
      caption:
        "A asks for content 1, which only Origin has. On the way back each router keeps a copy, and notes in its D-FIB where it sent the Data.",
      request: 1,
      router: "Hub",
    },
    {
      title: "The copy goes, the trail stays",
      caption:
        "These caches hold one content each, so B's content 2 pushes content 1 out of Core and Hub. A still has its copy, and Hub's D-FIB still points there.",
      request: 2,
      router: "Hub",
    },
    {
      title: "A probe follows the trail",
      caption:
        "C asks for content 1. Hub misses, and sends a probe down the trail as well as the Interest to Origin. A answers in 20 ms. Shortest path never looks at A, and takes 50 ms.",
      request: 3,
      beside: true,
    },
  ],
};
