// A large network's nodes and links leave the Worker in parts, so that no one of them holds up the page.

/** A JSON document, less the rows of its long lists, which follow in slices. */
export interface Parts {
  head: string;
  lists: [name: string, slices: string[]][];
}

const MOST_LETTERS = 500_000;
const ROWS_IN_A_SLICE = 1000;

export function inParts(json: string): Parts {
  if (json.length <= MOST_LETTERS) return { head: json, lists: [] };
  const document: Record<"nodes" | "links", unknown[]> = JSON.parse(json);
  const slices = (rows: unknown[]): string[] =>
    Array.from({ length: Math.ceil(rows.length / ROWS_IN_A_SLICE) }, (_, index) =>
      JSON.stringify(rows.slice(index * ROWS_IN_A_SLICE, (index + 1) * ROWS_IN_A_SLICE)),
    );
  return {
    head: JSON.stringify({ ...document, nodes: [], links: [] }),
    lists: (["nodes", "links"] as const).map((name) => [name, slices(document[name])]),
  };
}
