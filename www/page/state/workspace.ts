import type { Files } from "../../lib";
import { linkTo, readAddress, type Shown, type View, viewFragment } from "../../state/address";
import { asExperiment, type ExperimentDocument, FIRST_EXPERIMENT } from "../../state/experiment";
import { isObject, sameJson } from "../../state/json";
import { KnownRuns } from "../../state/known-runs";
import { decodeLink } from "../../state/link";
import { errorText } from "../../state/problem";
import { Shelf, withoutAddresses } from "../../state/shelf";
import { readStored, writeStored } from "../../state/storage";
import { agreeToOrigins, pendingOrigins, Trust } from "../../state/trust";
import { followAddress, keepViewsInAddress } from "../../state/view-state";
import { keepResult, loadResult, type SavedResult } from "./saved-result";

export interface Notice {
  tone: "info" | "warning" | "error";
  text: string;
}

/** The user's work, kept in step with the address, the browser's history and its store. */
export class Workspace {
  experiment = FIRST_EXPERIMENT;
  view: View = readAddress().view;
  /** The files that the experiment reads. It keeps its identity for as long as they are the same. */
  files: Files = {};
  /** Code that came from elsewhere. While there is any, nothing runs. */
  pendingCode: string[] = [];
  /** Other sites that it would fetch from. While there are any, not even the network is built. */
  pendingOrigins: string[] = [];
  /** The result that was last opened, while the experiment is its own. It is shown in place of a run. */
  saved: SavedResult | undefined;
  notices: Notice[] = [];
  /** False until the work has been restored. */
  ready = false;

  readonly shelf = new Shelf((name) => this.notKept(name));
  private readonly trust = new Trust();
  private lastOpened: SavedResult | undefined;
  private hasWarnedOfRuns = false;

  /** What each view had on screen when the user left it. */
  private readonly left: Partial<Record<View, Shown>> = {};

  constructor(private readonly onChange: () => void) {
    keepViewsInAddress();
  }

  async start(): Promise<void> {
    [this.lastOpened] = await Promise.all([loadResult(), this.shelf.load()]);
    try {
      const stored = readStored("experiment");
      if (stored !== undefined) this.experiment = asExperiment(stored);
    } catch (error) {
      this.notify("warning", `The work that this browser kept could not be read: ${errorText(error)}.`);
    }
    await this.follow();
    addEventListener("popstate", () => this.follow(true));
  }

  /** Whether something waits for the user's consent. */
  get isHeld(): boolean {
    return this.pendingCode.length > 0 || this.pendingOrigins.length > 0;
  }

  /** Makes a change that Back undoes. The view shows what it last did, unless `wanted` is given. */
  change(experiment: ExperimentDocument, view = this.view, wanted?: Shown): void {
    const edited = !sameJson(experiment, this.experiment);
    if (!edited && view === this.view && !wanted) return;
    const { link, shown } = readAddress();
    // An edit ends a guided example, which has a scenario of its own.
    this.left[this.view] = edited && this.view === "watch" ? {} : shown;
    this.experiment = experiment;
    this.view = view;
    if (edited) this.keep();
    // The new link takes a moment to make. Until then a reload must find the work in the store or in the old link:
    // Chromium drops an entry's state if its address changes while it is being reloaded.
    this.record("pushState", viewFragment(view, edited ? null : link, wanted ?? this.left[view]));
    followAddress();
    this.refresh();
  }

  /** Shows `saved` whenever the experiment is its own, or stops doing so. */
  async openResult(saved: SavedResult | undefined): Promise<void> {
    this.lastOpened = saved;
    this.refresh();
    if (!(await keepResult(saved)) && saved) this.notKept(saved.name);
  }

  /** Lets `codes` run from now on. */
  agreeTo(codes: string[]): void {
    this.trust.add(codes);
    this.refresh();
  }

  agreeToFetch(): void {
    agreeToOrigins(this.pendingOrigins);
    this.refresh();
  }

  declineToFetch(): void {
    const isAddress = (path: string): boolean =>
      pendingOrigins({ topology: { kind: "file", path } }, this.files).length > 0;
    this.change(withoutAddresses(this.experiment, isAddress));
  }

  /** A store of runs that tells the user if it cannot keep them. */
  knownRuns(): KnownRuns {
    const advice = "A reload will run them again. Result JSON saves them to a file, and Studies can make room.";
    return new KnownRuns(() => {
      if (this.hasWarnedOfRuns) return;
      this.hasWarnedOfRuns = true;
      this.notify("warning", `This browser's store is full or blocked, so it cannot keep finished runs. ${advice}`);
    });
  }

  notify(tone: Notice["tone"], text: string): void {
    this.notices = [...this.notices.filter((notice) => notice.text !== text), { tone, text }].slice(-3);
    this.onChange();
  }

  dismiss(notice?: Notice): void {
    this.notices = notice ? this.notices.filter((other) => other !== notice) : [];
    this.onChange();
  }

  /** Works out all that follows from the experiment, the shelf and the user's trust. */
  refresh(): void {
    const files = this.shelf.usedBy(this.experiment);
    const paths = Object.keys({ ...files, ...this.files });
    if (paths.some((path) => files[path] !== this.files[path])) this.files = files;
    const opened = this.lastOpened;
    this.saved = opened && sameJson(opened.experiment, this.experiment) ? opened : undefined;
    this.pendingCode = this.trust.pending(this.experiment);
    this.pendingOrigins = pendingOrigins(this.experiment, this.files);
    if (this.ready) void this.showLink();
    this.onChange();
  }

  /** Takes the work from the current entry in the history: what was recorded there, or else its link. */
  private async follow(moved = false): Promise<void> {
    let { view, link, shown } = readAddress();
    const recorded: unknown = isObject(history.state) ? history.state.experiment : undefined;
    try {
      if (recorded) this.experiment = asExperiment(recorded);
      else if (link !== null) this.experiment = await this.shelf.unpack(await decodeLink(link));
    } catch (error) {
      link = null;
      this.notify("error", `The link could not be opened: ${errorText(error)}. Your own settings are unchanged.`);
    }
    this.view = view;
    // Only looking at someone's link must not replace the work that is kept.
    if (moved && recorded) this.keep();
    this.record("replaceState", viewFragment(view, link, shown));
    this.ready = true;
    this.refresh();
  }

  private notKept(name: string): void {
    this.notify("warning", `This browser cannot keep ${name}. It works now; after a reload, open it again.`);
  }

  private keep(): void {
    if (writeStored("experiment", this.experiment)) return;
    const advice = "They last while this tab is open; use Save to keep them.";
    this.notify("warning", `This browser's store is full or blocked, so it cannot keep your settings. ${advice}`);
  }

  private record(how: "pushState" | "replaceState", address: string): void {
    try {
      history[how]({ experiment: this.experiment }, "", address);
    } catch {
      this.notify("warning", "The browser's history cannot hold this change, so Back will not undo it.");
    }
  }

  private async showLink(): Promise<void> {
    const { experiment, files, view } = this;
    const address = await linkTo({ experiment, files }, view).catch(() => undefined);
    const link = address && new URLSearchParams(new URL(address).hash).get("e");
    const stillCurrent = experiment === this.experiment && files === this.files && view === this.view;
    // An entry with no state is one that the user has just typed, and that is still being read.
    if (stillCurrent && history.state) this.record("replaceState", viewFragment(view, link, readAddress().shown));
  }
}
