import { css } from "lit";

/** Unlike `disabled`, this keeps the keyboard's place on a button that has just run out of use. */
const idleButtons = css`button[aria-disabled="true"] { opacity: 0.5; cursor: default; }`;

export const stageStyles = css`
  ${idleButtons}
  :host { display: block; container-type: inline-size; }
  .stage, .lane, .notes { display: flex; flex-direction: column; gap: 10px; min-width: 0; }
  .stage > .row { gap: 8px 16px; }
  .transport button { min-width: 68px; }
  .pace { margin-left: auto; font-size: 13px; font-variant-numeric: tabular-nums; }

  .lanes { display: grid; gap: 16px; grid-auto-flow: column; grid-auto-columns: minmax(0, 1fr); }
  .lane { overflow-wrap: anywhere; }
  .lane h3 { font-size: 14px; }
  .lane h3 span { font-weight: 400; }
  offpath-map { flex: none; height: var(--map-height, 400px); border: 1px solid var(--op-line); border-radius: var(--op-radius); }
  .map { display: flex; flex-direction: column; gap: 6px; min-width: 0; }
  .guided offpath-map { height: 240px; }
  .guided .router { order: -1; }
  .whose { display: none; order: -2; font-weight: 600; }
  @container (min-width: 860px) {
    .lane:only-child { display: grid; grid-template-columns: minmax(0, 1fr) 320px; gap: 16px; align-items: start; }
    .lane:only-child offpath-map { height: var(--map-height, clamp(400px, 100vh - 380px, 640px)); }
    .guided .lane:only-child offpath-map { height: 330px; }
    .lane:only-child .story { max-height: 300px; }
    .guided .lane:only-child .story { max-height: 200px; }
  }
  @container (max-width: 560px) {
    .lanes { grid-auto-flow: row; }
    /* Both maps come before the words, so that they can be watched together. */
    .lane:not(:only-child) { display: contents; }
    .lane:not(:only-child) .whose { display: block; }
    .notes { order: 1; }
    .guided .legend, .glossary { order: 1; }
    offpath-map { height: var(--map-height, 280px); }
    .guided offpath-map { height: 190px; }
    .stage:not(.guided) .pace { width: 100%; min-height: 24px; }
  }

  .notes { font-size: 13px; }
  .notes h4 { font-size: 13px; }
  h4 span { font-weight: 400; }
  ol, .names { margin: 0; padding: 0; list-style: none; }
  .story { display: flex; flex-direction: column-reverse; max-height: 230px; overflow: auto; }
  .story li { display: grid; grid-template-columns: 58px minmax(0, 1fr); gap: 10px; padding: 3px 6px; border-radius: 4px; }
  .story li > :first-child { text-align: right; white-space: nowrap; font-variant-numeric: tabular-nums; }
  .story li:last-child { background: var(--op-accent-wash); }
  .lane .notes .incidents .story { max-height: 130px; }
  .incidents .story li { grid-template-columns: 66px minmax(0, 1fr); }
  .endings li { display: flex; justify-content: space-between; align-items: start; gap: 8px; padding: 4px 0; }
  .endings li + li { border-top: 1px solid var(--op-line); }
  .endings button { flex: none; }
  .router { padding: 10px 12px; border-radius: var(--op-radius); background: var(--op-sunken); }
  .tables { display: grid; grid-template-columns: minmax(0, 1fr); gap: 8px; margin-top: 6px; }
  .rows { max-height: 108px; overflow: auto; overflow-wrap: normal; }
  .found, .followed { color: var(--op-good); }
  .followed, .lane h3 .found { font-weight: 600; }
  th, td { padding: 2px 8px 2px 0; border-color: color-mix(in srgb, var(--op-border) 30%, transparent); }
  th { color: var(--op-muted); font-weight: 400; }
  .names { display: flex; flex-wrap: wrap; gap: 3px; }
  .names li { padding: 0 6px; border-radius: 4px; background: var(--op-surface); }
  .glossary { font-size: 13px; }
  .glossary dl { display: grid; grid-template-columns: max-content minmax(0, 1fr); gap: 2px 12px; margin: 4px 0 0; }
  .glossary dt { font-weight: 600; }
  .glossary dd { margin: 0; }
  .waiting { display: grid; place-items: center; min-height: 320px; }
  [aria-busy="true"] offpath-map { opacity: 0.5; }
`;

export const watchStyles = css`
  :host { display: grid; grid-template-columns: minmax(0, 1fr); gap: 12px; }
  ${idleButtons}
  .guide { display: flex; flex-wrap: wrap; align-items: start; gap: 8px 24px; border-color: transparent; background: var(--op-accent-wash); }
  .guide > :first-child { flex: 999 1 420px; }
  .guide > .row { flex: 1 1 190px; }
  .guide p { min-height: 4.5em; max-width: 90ch; font-size: 15px; }
  .guide .primary { min-width: 112px; }
  .guide h2 span { font-weight: 400; }
`;
