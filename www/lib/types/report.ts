import type * as generated from "../../generated/report";
import type { JsonObject } from "./json";

export type { LinkRow as LinkReport, Metrics, NodeRow as NodeReport, Notice, Series } from "../../generated/report";

/** What one run measured. */
export interface Report<Scenario = JsonObject> extends Omit<generated.Report, "scenario"> {
  /** The scenario with every default filled in. Running it gives this report again. */
  scenario: Scenario;
}
