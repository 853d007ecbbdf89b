import { readFile } from "node:fs/promises";
import { run } from "offpath";

console.log(JSON.stringify(await run(JSON.parse(await readFile("scenario.json", "utf8")))));
