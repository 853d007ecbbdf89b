// Reads a report from standard input. The first is kept in the given file; later ones must have its metrics.

import assert from "node:assert/strict";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { json } from "node:stream/consumers";

const [firstFile] = process.argv.slice(2);
const { metrics } = await json(process.stdin);

assert.equal(metrics.satisfied, 2000);
assert.ok(metrics.off_path_hit_ratio > 0, "D-FIB finds copies off the path");
if (existsSync(firstFile)) assert.deepEqual(metrics, JSON.parse(readFileSync(firstFile, "utf8")));
else writeFileSync(firstFile, JSON.stringify(metrics));
