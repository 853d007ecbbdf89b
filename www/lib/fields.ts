/**
 * Every text in a scenario or an experiment whose field is called `name` or ends in it, as `weights_path` does, in
 * any letter case, also where `vary` sets it by its path.
 */
export function textFields(document: unknown, name: string): Generator<{ path: string; text: string }> {
  const key = new RegExp(`(\\b|_)${name}\\W*$`, "i");
  function* search(value: unknown, path: string, isNamed: boolean): Generator<{ path: string; text: string }> {
    if (typeof value === "string" && isNamed) yield { path, text: value };
    if (typeof value !== "object" || value === null) return;
    for (const [field, inner] of Object.entries(value)) {
      if (Array.isArray(value)) yield* search(inner, `${path}[${field}]`, isNamed);
      else yield* search(inner, path ? `${path}.${field}` : field, key.test(field));
    }
  }
  return search(document, "", false);
}
