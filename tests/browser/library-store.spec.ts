// A store of known runs spares work, and never changes a result.

import { expect, test } from "./support";
import { importInNode, SMALL } from "./support/library";

const EXPERIMENT = { scenario: SMALL, runs: 3, vary: { strategy: ["shortest-path", "dfib"] } };

/** Whatever is run is then written, so the writes count the runs. */
class Store extends Map {
  writes = 0;

  set(key, run) {
    this.writes++;
    return super.set(key, run);
  }
}

test("a sweep that was stopped goes on where it was, and a larger one runs only what is new", async () => {
  const { sweep } = await importInNode();
  const [store, stop] = [new Store(), new AbortController()];
  const onProgress = () => store.size === 2 && stop.abort();
  await expect(sweep(EXPERIMENT, { store, workers: 1, signal: stop.signal, onProgress })).rejects.toThrow();
  expect(store.writes).toBe(2);
  expect(await sweep(EXPERIMENT, { store })).toEqual(await sweep(EXPERIMENT));
  expect(store.writes).toBe(6);
  await sweep({ ...EXPERIMENT, runs: 4 }, { store });
  expect(store.writes).toBe(8);
});

test("a limit and a tuning are not worked out twice", async () => {
  const { limit, tune } = await importInNode();
  const store = new Store();
  const both = async () => [
    await limit(SMALL, { store }),
    await tune(SMALL, { store, strategies: ["dfib"], budget: 4 }),
  ];
  const first = await both();
  const { writes } = store;
  expect(writes).toBeGreaterThan(3);
  expect(await both()).toEqual(first);
  expect(store.writes).toBe(writes);
});

test("a file with other content under the same name is run again", async () => {
  const { sweep } = await importInNode();
  const store = new Store();
  const experiment = { scenario: { ...SMALL, topology: { kind: "file", path: "net" } }, runs: 1 };
  for (const [text, writes] of [
    ["a b\nb c\n", 1],
    ["a b\nb c\n", 1],
    ["a b\na c\n", 2],
  ]) {
    await sweep(experiment, { store, files: { net: new Blob([text]) } });
    expect(store.writes).toBe(writes);
  }
});

test("a store that is damaged, muddled or broken is passed over", async () => {
  const { sweep } = await importInNode();
  const kept = new Store();
  const result = await sweep(EXPERIMENT, { store: kept });
  const refuse = () => Promise.reject(new Error("full"));
  const [anotherRun] = kept.values();
  for (const get of [(key) => kept.get(key).slice(0, -9), () => anotherRun, () => null, refuse]) {
    expect(await sweep(EXPERIMENT, { store: { get, set: refuse } })).toEqual(result);
  }
});
