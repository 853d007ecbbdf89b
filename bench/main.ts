// The benchmark: every speed and memory target, natively and in Chromium, as one Markdown table.

import { Bench } from "./bench";
import { growth } from "./measures/growth";
import { loaded } from "./measures/loaded";
import { page } from "./measures/page";
import { release, schemes } from "./measures/schemes";
import { bare, peer } from "./measures/sequential";
import { sweepInBrowser, sweepNatively } from "./measures/sweep";
import { tab } from "./measures/tab";
import { wasm } from "./measures/wasm";
import { readOptions } from "./options";
import { hardware, markdown, type Row } from "./table";

const MEASURES: Record<string, (bench: Bench) => Promise<Row[]>> = {
  release,
  peer,
  bare,
  loaded,
  wasm,
  schemes,
  sweep: sweepNatively,
  "browser-sweep": sweepInBrowser,
  growth,
  tab,
  page,
};

async function main(): Promise<void> {
  const options = readOptions(Object.keys(MEASURES));
  const bench = await Bench.prepare(options);
  try {
    const rows: Row[] = [];
    for (const [name, measure] of Object.entries(MEASURES).filter(([name]) => options.only.includes(name))) {
      console.error(`Measuring ${name}`);
      // A measure that breaks should not lose the minutes spent on the others.
      const measured = await measure(bench).catch((error: Error): Row[] => {
        process.exitCode = 1;
        return [{ measure: name, figures: `failed: ${error.message}` }];
      });
      rows.push(...measured);
    }
    console.log(`${markdown(rows, options.size === "full")}\n\n${hardware(bench)}`);
  } finally {
    bench.close();
  }
}

await main().catch((error: Error) => {
  console.error(`error: ${error.message}`);
  process.exitCode = 2;
});
