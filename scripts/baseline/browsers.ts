/** The oldest browsers that the site and the library support. */
export const BASELINE = { safari: "16.4", firefox: "115", chrome: "111" };
