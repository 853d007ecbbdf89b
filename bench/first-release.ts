// Release 0.1.0, built from the repository's history, to be timed beside this checkout.

import { appendFileSync, existsSync, mkdirSync, renameSync } from "node:fs";
import { build, execute, type Programs, ROOT } from "./processes";

const COMMIT = "5b393d5";
const FOLDER = `${ROOT}target/release-0.1.0`;

export async function buildFirstRelease(): Promise<Programs> {
  if (!existsSync(FOLDER)) {
    const [archive, unpacked] = [`${FOLDER}.tar`, `${FOLDER}.part`];
    mkdirSync(unpacked, { recursive: true });
    await execute("git", ["-C", ROOT, "archive", "--output", archive, COMMIT]).catch((error: Error) => {
      throw new Error(`release 0.1.0 needs a clone with commit ${COMMIT}: ${error.message}`);
    });
    await execute("tar", ["-xf", archive, "-C", unpacked]);
    // An empty workspace keeps cargo from taking it for a member of this checkout's.
    appendFileSync(`${unpacked}/Cargo.toml`, "\n[workspace]\n");
    renameSync(unpacked, FOLDER);
  }
  return build("release", `${FOLDER}/`, "--target-dir", `${FOLDER}/target`);
}
