import { totalBytes } from "../../state/address";
import { type Bundle, bundleToJson } from "../../state/link";
import { download } from "../../ui/download";
import type { Study } from "../studies/store";

/** As text, larger files would not fit in a page's memory when they are opened again. */
const MOST_BUNDLED_BYTES = 20_000_000;

/** Saves the experiment alone, as `offpath sweep` reads it. */
export function saveExperiment({ experiment }: Bundle): void {
  download("experiment.json", `${JSON.stringify(experiment, null, 2)}\n`, "application/json");
}

export function fitsInFile(bundle: Bundle): boolean {
  return totalBytes(bundle) <= MOST_BUNDLED_BYTES;
}

export function canBundle(bundle: Bundle): boolean {
  return Object.keys(bundle.files).length > 0 && fitsInFile(bundle);
}

/** Saves the experiment with its files inside, for the page to open anywhere. */
export async function saveBundle(bundle: Bundle): Promise<void> {
  download("experiment-with-files.json", await bundleToJson(bundle), "application/json");
}

/** A study's file is a bundle with more fields. */
export async function saveStudy(study: Study): Promise<void> {
  const { name, shown, result } = study;
  const text = await bundleToJson(fitsInFile(study) ? study : { experiment: study.experiment }, {
    name,
    shown,
    result,
  });
  download(`${name.match(/[\p{L}\p{N}]+/gu)?.join("-") ?? "study"}.offpath.json`, text, "application/json");
}
