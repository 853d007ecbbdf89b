import type { ReactiveController, ReactiveControllerHost } from "lit";
import { readAddress, type Shown, type View, viewFragment } from "./address";
import { sameJson } from "./json";

const RETRY_MS = 1000;

let inAddress = false;
const connected = new Set<ViewState>();

/** Only the page calls this. An embed must leave its host's address alone. */
export function keepViewsInAddress(): void {
  inAddress = true;
}

/** Tells the elements that the page has put something else in the address. */
export function followAddress(): void {
  for (const state of connected) state.follow();
}

/**
 * What an element has on screen, kept in the address so that a reload, Back and a shared link bring it back. The
 * elements of a view share one set of names, of which `view` and `e` are taken.
 */
export class ViewState implements ReactiveController {
  private shown: Shown = inAddress ? readAddress().shown : {};
  private view: View | undefined;
  private retry: ReturnType<typeof setTimeout> | undefined;

  /** `onMove` is called before the element is drawn again, when Back, Forward or a link has changed what is shown. */
  constructor(
    private readonly host: ReactiveControllerHost,
    private readonly onMove?: () => void,
  ) {
    host.addController(this);
  }

  /** The text may come from anyone's link, so check it against what can be shown. */
  get(name: string): string | undefined {
    return Object.hasOwn(this.shown, name) ? this.shown[name] : undefined;
  }

  /** Undefined removes a name. "replace" is for changes that Back need not undo one by one. */
  set(changes: Record<string, string | number | undefined>, how: "push" | "replace" = "push"): void {
    const entries = Object.entries({ ...this.shown, ...changes });
    const shown = Object.fromEntries(
      entries.flatMap(([name, value]) => (value === undefined ? [] : [[name, `${value}`]])),
    );
    if (sameJson(shown, this.shown)) return;
    const { view } = readAddress();
    const sharing = view === this.view ? [...connected].filter((other) => other.view === view) : [];
    for (const state of new Set([this, ...sharing])) state.show(shown);
    this.record(how);
  }

  hostConnected(): void {
    if (!inAddress) return;
    ({ view: this.view, shown: this.shown } = readAddress());
    connected.add(this);
    addEventListener("popstate", this.follow);
  }

  hostDisconnected(): void {
    connected.delete(this);
    this.view = undefined;
    removeEventListener("popstate", this.follow);
  }

  readonly follow = (): void => {
    const { view, shown } = readAddress();
    if (view !== this.view || sameJson(shown, this.shown)) return;
    this.show(shown);
    this.onMove?.();
  };

  private record(how: "push" | "replace"): void {
    const { view, link } = readAddress();
    clearTimeout(this.retry);
    if (view !== this.view) return;
    try {
      history[`${how}State`](history.state, "", viewFragment(view, link, this.shown));
    } catch {
      // Safari refuses more than a hundred changes in a few seconds, which a slider can make.
      this.retry = setTimeout(() => this.record("replace"), RETRY_MS);
    }
  }

  private show(shown: Shown): void {
    this.shown = shown;
    this.host.requestUpdate();
  }
}
