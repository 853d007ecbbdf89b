// The choices of Watch's stage, as the address keeps them.

import { wholeIn } from "../network/whole-in";
import type { ViewState } from "../state/view-state";
import type { Start } from "./lane";

export interface Place {
  start: Start;
  /** Indexes into the stage's strategies. */
  shown: number | undefined;
  beside: number | undefined;
}

export const NO_PLACE = { request: undefined, strategy: undefined, beside: undefined, router: undefined };

export function placeIn(address: ViewState, strategyCount: number): Place {
  const request = address.get("request");
  return {
    start: wholeIn(request, 1, Number.MAX_SAFE_INTEGER) ?? (request === "beginning" ? request : "measured"),
    shown: wholeIn(address.get("strategy"), 0, strategyCount - 1),
    beside: wholeIn(address.get("beside"), 0, strategyCount - 1),
  };
}

export function wordsFor(change: Partial<Place>): Record<string, string | number | undefined> {
  return {
    ...("start" in change && { request: change.start === "measured" ? undefined : change.start }),
    ...("shown" in change && { strategy: change.shown }),
    ...("beside" in change && { beside: change.beside }),
  };
}
