import { html, type LitElement, type TemplateResult } from "lit";
import { errorText } from "../../state/problem";
import type { Workspace } from "../state/workspace";
import { VIEW_TEXTS } from "../views";
import type { FileSort } from "./parts";

/** Takes the files that are dropped on the page or picked into the workspace. */
export class Intake {
  dragging = false;
  private pickedSort: FileSort | undefined;

  constructor(
    private readonly page: LitElement,
    private readonly workspace: Workspace,
    private readonly showResults: () => void,
  ) {
    page.addEventListener("dragover", (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      this.drag(true);
    });
    page.addEventListener("dragleave", () => this.drag(false));
    page.addEventListener("drop", (event) => this.drop(event));
  }

  picker(): TemplateResult {
    return html`<input type="file" multiple hidden @change=${(event: Event) => this.picked(event.target as HTMLInputElement)} />`;
  }

  pick(sort?: FileSort): void {
    this.pickedSort = sort;
    this.page.renderRoot.querySelector<HTMLInputElement>("input[type=file]")?.click();
  }

  private picked(picker: HTMLInputElement): void {
    void this.open([...(picker.files ?? [])], this.pickedSort);
    this.pickedSort = undefined;
    // Otherwise picking the same file again would be no change.
    picker.value = "";
  }

  private drag(dragging: boolean): void {
    if (dragging !== this.dragging) this.page.requestUpdate();
    this.dragging = dragging;
  }

  private drop(event: DragEvent): void {
    this.drag(false);
    const files = [...(event.dataTransfer?.files ?? [])];
    // A view may have taken the files for itself.
    if (files.length === 0 || event.defaultPrevented) return;
    event.preventDefault();
    void this.open(files);
  }

  private async open(files: File[], sort?: FileSort): Promise<void> {
    const { workspace } = this;
    workspace.dismiss();
    const opened = await import("./open")
      .then(({ openFiles }) => openFiles(workspace, files, sort))
      .catch((error) => void workspace.notify("error", `The files could not be opened: ${errorText(error)}`));
    const { hasSettings } = VIEW_TEXTS[workspace.view];
    if (hasSettings) this.showResults();
    // Papers and Model pick their maps from the shelf, and leave the experiment alone.
    if (!opened || (opened.onlyFiles && !hasSettings)) return;
    const { experiment, saved, shown } = opened;
    workspace.change(experiment, hasSettings && !saved && !shown ? workspace.view : "compare", shown);
    if (saved) await workspace.openResult(saved);
  }
}
