import { type Example, fork } from "./example";

export const beacon: Example = {
  scenario: { ...fork(["A"], "A1 A1 C1 A2 B1"), strategy: "beacon" },
  chapters: [
    {
      title: "A copy earns its place",
      caption:
        "Only A has a cache, with room for one content, and it kept nothing of its first request. Now content 1 is asked for again, so A works out what a copy would save, and keeps it. An advert then goes as far as it matters, and Hub notes the copy in its table.",
      request: 2,
      router: "Hub",
    },
    {
      title: "No search, no probe",
      caption:
        "C asks for content 1, and Hub already knows of A's copy. The one Interest goes straight there, and is served in 20 ms. Shortest path takes 60 ms.",
      request: 3,
      beside: true,
    },
    {
      title: "A rare content does not push it out",
      caption:
        "A has since asked for content 2, once, and has kept content 1, which saves more. So B is served by A in 20 ms. Under shortest path content 2 has taken its place, and B waits 60 ms.",
      request: 5,
      beside: true,
    },
  ],
};
