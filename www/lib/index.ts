// The library as the page uses it. What others may rely on is in offpath.ts.

import type { JsonObject } from "./types/json";

export { version as release } from "../../package.json";
export * from "./calls";
export { codeIn } from "./code";
export { OffpathError } from "./error";
export { isLimitKey } from "./known-runs";
export { foreignOrigins } from "./origins";
export { engineBuild } from "./platform";
export { startWorkersEarly } from "./pool";
export { anySignal } from "./signals";
export { Simulation } from "./simulation";
export { starterRules } from "./starter-rules";
export { sweep } from "./sweep";
export { tune } from "./tune";
export type * from "./types/events";
export type * from "./types/experiment";
export type * from "./types/inspection";
export type * from "./types/json";
export type * from "./types/models";
export type * from "./types/options";
export type * from "./types/papers";
export type * from "./types/report";
export type * from "./types/search";

/** The page edits scenarios by path, so to it they are plain JSON. */
export type Scenario = JsonObject;
