import type { NetworkView } from "../lib";

/** The median delay of the links, to two digits; never zero. */
export function typicalDelay({ links }: NetworkView): number {
  const delays = Float64Array.from(links, (link) => link.delay_ms).sort();
  return Number((delays[delays.length >> 1] ?? 0).toPrecision(2)) || 1;
}
