import { css } from "lit";

export const editorStyles = css`
  :host { display: block; container-type: inline-size; }
  .columns { display: grid; grid-template-columns: minmax(0, 1fr) 280px; gap: 16px; align-items: start; }
  offpath-map { height: var(--map-height, clamp(400px, 100vh - 320px, 720px)); }
  @container (max-width: 720px) {
    .columns { grid-template-columns: minmax(0, 1fr); }
    offpath-map { height: var(--map-height, 340px); }
  }
  .map, .side, section { display: flex; flex-direction: column; gap: 10px; }
  .map > .row { gap: 8px 16px; }
  offpath-map { border: 1px solid var(--op-line); border-radius: var(--op-radius); }
  .side { overflow-wrap: anywhere; }
  .side > label { display: flex; }
  .side > label > :not(span), .new-link label, .new-link label > :not(span) { flex: 1; width: 0; }
  .new-link { flex-wrap: nowrap; }
  .new-link button, .spread > :last-child { flex: none; }
  section { padding-top: 12px; border-top: 1px solid var(--op-line); }
  section > label > span { min-width: 104px; }
  section h2 { font-size: 14px; }
  section h3 { margin-bottom: -6px; font-size: 13px; }
  section p, .side > p, dl, li { font-size: 13px; }
  ul, ol, dl, dd { margin: 0; padding: 0; list-style: none; font-variant-numeric: tabular-nums; }
  .side li button { text-align: left; }
  .side li > button:first-child { margin-left: -6px; }
  .links { display: flex; flex-wrap: wrap; gap: 0 8px; max-height: 150px; margin-left: -8px; padding-left: 8px; overflow: auto; }
  .spread { display: flex; justify-content: space-between; align-items: baseline; gap: 8px; }
  .scale { font-size: 12.5px; }
  .scale > span:not(.note) { white-space: nowrap; }
  .steps { display: inline-flex; vertical-align: middle; }
  .steps i { width: 18px; height: 10px; background: var(--light); }
  @media (prefers-color-scheme: dark) { .steps i { background: var(--dark); } }
  details { font-size: 13px; }
`;
