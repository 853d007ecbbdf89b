import { css } from "lit";

/**
 * No event tells of a change of theme, so an element of this class has one of its own:
 * its colour changes by a transition, and the end of that is the signal.
 */
export const themeWatch = css`
  .theme-watch { position: absolute; transition: color 1ms !important; }
`;
