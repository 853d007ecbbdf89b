import { dfib } from "./dfib";
import type { Example } from "./example";

export const EXAMPLES: Example[] = [dfib];
