/** Enough of Rust's name mangling undone to read a path. */
export function pathOf(symbol: string): string {
  const words: string[] = [];
  for (let rest = symbol.replace(/^_ZN/, ""), length = /^\d+/.exec(rest); length; length = /^\d+/.exec(rest)) {
    const end = length[0].length + Number(length[0]);
    words.push(rest.slice(length[0].length, end));
    rest = rest.slice(end);
  }
  const path = words.join("::").replaceAll("..", "::").replaceAll("$u20$", " ");
  return path.replace(/_?\$LT\$/g, "<").replaceAll("$GT$", ">");
}
