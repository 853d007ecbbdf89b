import { textFields } from "./fields";
import { resolveBase } from "./platform";
import type { Options } from "./types/options";
import { foreignOrigin } from "./worker/files";

/** The origins other than the base's from which a scenario or an experiment would fetch files. */
export function foreignOrigins(document: unknown, { files = {}, base }: Options = {}): string[] {
  const paths = Array.from(textFields(document, "path"), ({ text }) => text);
  const fetched = paths.filter((path) => !Object.hasOwn(files, path));
  return [...new Set(fetched.flatMap((path) => foreignOrigin(path, resolveBase(base)) ?? []))];
}
