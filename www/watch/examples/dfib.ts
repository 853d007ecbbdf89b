import { type Example, fork } from "./example";

export const dfib: Example = {
  scenario: { ...fork(["A", "B", "C", "Hub", "Core"], "A1 B2 C1"), strategy: "dfib" },
  chapters: [
    {
      title: "Data leaves a trail",
      caption:
        "A asks for content 1, and its request, an Interest, travels all the way to Origin. As the Data comes back, each router keeps a copy. Hub's D-FIB table notes where it sent the Data.",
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
        "C asks for content 1, which no router on its path to Origin holds. Hub sends the Interest on, and a probe down the trail to A. A's copy reaches C in 20 ms. Shortest path never looks at A, and takes 60 ms.",
      request: 3,
      beside: true,
    },
  ],
};
