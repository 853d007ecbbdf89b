import askTheNeighbours from "../../src/rules/starters/ask-the-neighbours.js?raw";
import followTheData from "../../src/rules/starters/follow-the-data.js?raw";
import furtherIsLikelier from "../../src/rules/starters/further-is-likelier.js?raw";
import leaveACopyDown from "../../src/rules/starters/leave-a-copy-down.js?raw";
import secondRequest from "../../src/rules/starters/second-request.js?raw";
import shortestPath from "../../src/rules/starters/shortest-path.js?raw";

/** Examples for the page's editor. */
export const starterRules: { part: "strategy" | "decision"; title: string; code: string }[] = [
  { part: "strategy", title: "Shortest path", code: shortestPath },
  { part: "strategy", title: "Ask the neighbours", code: askTheNeighbours },
  { part: "strategy", title: "Follow the Data", code: followTheData },
  { part: "decision", title: "Leave a copy down", code: leaveACopyDown },
  { part: "decision", title: "On the second request", code: secondRequest },
  { part: "decision", title: "Further is likelier", code: furtherIsLikelier },
];
