// The package's entry: the library and, in a browser, <offpath-sim>.

import "./embed/define";

export * from "./lib/offpath";
