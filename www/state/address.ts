import { type Bundle, encodeLink } from "./link";

export const VIEWS = ["compare", "best", "network", "watch", "papers", "model"] as const;
export type View = (typeof VIEWS)[number];

/** Mail programs and chats cut longer links. */
export const LONGEST_LINK = 8000;
/** Files larger than this cannot deflate to fit. */
const MOST_LINKED_BYTES = 200_000;

/** What a view has on screen, such as its metric or its lesson. Anyone may have written these. */
export type Shown = Record<string, string>;

export function readAddress(fragment = location.hash): { view: View; link: string | null; shown: Shown } {
  const { view: named, e, ...shown } = Object.fromEntries(new URLSearchParams(fragment.slice(1)));
  return { view: VIEWS.find((view) => view === named) ?? "compare", link: e ?? null, shown };
}

/** The experiment goes last, so that the readable part comes first. */
export function viewFragment(view: View, link?: string | null, shown: Shown = {}): string {
  return `#${new URLSearchParams({ view, ...shown, ...(link && { e: link }) })}`;
}

export const PLACEMENT_LINK = "#view=network&colour=placement";

export function totalBytes({ files }: Bundle): number {
  return Object.values(files).reduce((sum, file) => sum + file.size, 0);
}

/** The page's address with the whole bundle in it, or nothing if that is too long. */
export async function linkTo(bundle: Bundle, view: View, shown?: Shown): Promise<string | undefined> {
  if (totalBytes(bundle) > MOST_LINKED_BYTES) return undefined;
  const link = new URL(viewFragment(view, await encodeLink(bundle), shown), location.href).href;
  return link.length <= LONGEST_LINK ? link : undefined;
}
