// Finds CSS and HTML that is too new. Most of it stands in TypeScript's templates, where no CSS linter looks.

import type { Identifier } from "@mdn/browser-compat-data";
import { compat, isTooNew } from "./support";

const { properties, selectors, types, "at-rules": atRules } = compat.css as Record<string, Identifier>;

/** MDN files some functions below others, such as `light-dark` below `color`. */
const FUNCTIONS = new Map(
  [...Object.values(types ?? {}), types].flatMap((group) => Object.entries(group ?? {}) as [string, Identifier][]),
);

/** `isCss` is for a whole style sheet; in any other source the sheets are the `css` templates. */
export function tooNewIn(source: string, isCss = false): string[] {
  const sheets = isCss ? source : Array.from(source.matchAll(/\bcss`([^`]*)`/g), ([, text]) => text).join("\n");
  const css = sheets.replace(/\/\*.*?\*\/|\$\{[^}]*\}/gs, "");
  const found: string[] = [];
  const look = (text: string, pattern: RegExp, feature: (name: string, rest: string) => Identifier | undefined) => {
    for (const [all, name = "", rest = ""] of text.matchAll(pattern)) {
      if (isTooNew(feature(name, rest))) found.push(all.trim());
    }
  };
  const declarations = /(?<=^|[{;\s])([a-z-]+): ([^;{}]+)(?=[;}])/g;
  const property = (name: string) => (css.includes(`-webkit-${name}:`) ? undefined : properties?.[name]);
  look(css, declarations, property);
  look(css, declarations, (name, value) => property(name)?.[value.trim()]);
  look(css, /::?([a-z-]+)(?=[^;{}]*\{)/g, (name) => selectors?.[name]);
  look(css, /&/g, () => selectors?.nesting);
  look(css, /@([a-z-]+)/g, (name) => atRules?.[name]);
  look(css, /(?<![#\w-])[\d.]+([a-z]+)\b/g, (unit) => types?.length?.[unit]);
  look(css, /(?<![:\w-])([a-z]+)\(/g, (name) => FUNCTIONS.get(name));
  // A function with a hyphen can be nothing else, so it is also found in an inline style.
  look(source, /(?<![:\w-])([a-z]+(?:-[a-z]+)+)\(/g, (name) => FUNCTIONS.get(name));
  look(source, /<([a-z]+)[\s>]/g, (name) => compat.html.elements?.[name]);
  look(source, /\s(popover)[\s=>]/g, (name) => compat.html.global_attributes?.[name]);
  return [...new Set(found)];
}
