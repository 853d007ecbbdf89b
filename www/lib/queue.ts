/** Lets only so many jobs in at a time, in the order of their coming. */
export class Queue {
  readonly #waiting = new Set<() => void>();
  #inside = 0;

  constructor(private readonly room: () => number) {}

  /** Waits for room, and gives the function with which to leave. */
  enter(signal?: AbortSignal): Promise<() => void> {
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      const giveUp = (): void => {
        this.#waiting.delete(admit);
        reject(signal?.reason);
      };
      const admit = (): void => {
        signal?.removeEventListener("abort", giveUp);
        this.#waiting.delete(admit);
        this.#inside += 1;
        resolve(() => this.#leave());
      };
      if (this.#inside < this.room()) return admit();
      this.#waiting.add(admit);
      signal?.addEventListener("abort", giveUp);
    });
  }

  #leave(): void {
    this.#inside -= 1;
    const [next] = this.#waiting;
    next?.();
  }
}
