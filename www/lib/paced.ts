const LEAST_GAP_MS = 100;

/** Passes on the latest `read()` when asked, but so seldom that a large result does not hold up the runs. */
export function paced<T>(read: () => Promise<T>, deliver: (value: T) => void, fail: (reason: unknown) => void) {
  let wanted = false;
  let running = false;
  let stopped = false;
  async function loop(): Promise<void> {
    running = true;
    while (wanted && !stopped) {
      wanted = false;
      const start = performance.now();
      const value = await read();
      if (stopped) break;
      deliver(value);
      const gap = Math.max(LEAST_GAP_MS, 5 * (performance.now() - start));
      await new Promise((resolve) => setTimeout(resolve, gap));
    }
    running = false;
  }
  return {
    request(): void {
      wanted = true;
      if (!running) loop().catch(fail);
    },
    stop(): void {
      stopped = true;
    },
  };
}
