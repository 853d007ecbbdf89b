import { kindOf } from "../charts/strategies";
import type { Scenario } from "../lib";

/** Whether the producers add a server to the topology, which is then the last node. */
export function hasOwnServer(scenario: Scenario): boolean {
  return ["attached", "local-and-external"].includes(kindOf(scenario.producers));
}
