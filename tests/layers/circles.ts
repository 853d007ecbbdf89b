/** One part's use of another, and the file in which it stands. */
export interface Use {
  from: string;
  to: string;
  file: string;
}

/** The shortest chain of uses that leads from `start` back to it. */
function circleThrough(start: string, uses: Use[]): Use[] | undefined {
  const chains = new Map<string, Use[]>([[start, []]]);
  for (const [part, chain] of chains) {
    for (const use of uses.filter(({ from, to }) => from === part && to !== part)) {
      if (use.to === start) return [...chain, use];
      if (!chains.has(use.to)) chains.set(use.to, [...chain, use]);
    }
  }
  return undefined;
}

/** Each circle in words, such as `a -> b (a/x.rs) -> a (b/y.rs)`. */
export function circles(uses: Use[]): string[] {
  const found = new Map<string, string>();
  for (const part of new Set(uses.map(({ from }) => from))) {
    const circle = circleThrough(part, uses);
    const members = String(circle?.map(({ from }) => from).sort());
    if (circle && !found.has(members))
      found.set(members, part + circle.map((it) => ` -> ${it.to} (${it.file})`).join(""));
  }
  return [...found.values()];
}
