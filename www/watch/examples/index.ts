import { beacon } from "./beacon";
import { dfib } from "./dfib";
import type { Example } from "./example";
import { inform } from "./inform";
import { nrs } from "./nrs";
import { scopeFlooding } from "./scope-flooding";
import { weighted } from "./weighted";

export const EXAMPLES: Example[] = [dfib, scopeFlooding, nrs, inform, weighted, beacon];
