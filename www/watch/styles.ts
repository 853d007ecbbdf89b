import { css } from "lit";

export const stageStyles = css`
  :host { display: block; container-type: inline-size; }
  .stage, .lane, .notes { display: flex; flex-direction: column; gap: 10px; min-width: 0; }
  .stage > .row { gap: 8px 16px; }
  .transport button { min-width: 68px; }
  .clock { margin-left: auto; font-size: 13px; font-variant-numeric: tabular-nums; }

  .lanes { display: grid; gap: 16px; grid-auto-flow: column; grid-auto-columns: minmax(0, 1fr); }
  .lane { overflow-wrap: anywhere; }
  .lane h3 { font-size: 14px; }
  .lane h3 span { font-weight: 400; }
  offpath-map { flex: none; height: var(--map-height, 320px); border: 1px solid var(--op-line); border-radius: var(--op-radius); }
  .map { display: flex; flex-direction: column; gap: 6px; min-width: 0; }
  @container (min-width: 860px) {
    .lane:only-child { display: grid; grid-template-columns: minmax(0, 1fr) 320px; gap: 16px; align-items: start; }
    .lane:only-child offpath-map { height: var(--map-height, 460px); }
    .lane:only-child .story { max-height: 300px; }
  }
  @container (max-width: 560px) {
    .lanes { grid-auto-flow: row; }
    offpath-map { height: var(--map-height, 240px); }
    .clock { margin-left: 0; }
  }

  .notes { font-size: 13px; }
  .notes h4 { font-size: 13px; }
  h4 span { font-weight: 400; }
  ol, .names { margin: 0; padding: 0; list-style: none; }
  .story { display: flex; flex-direction: column-reverse; max-height: 230px; overflow: auto; }
  .story li { display: grid; grid-template-columns: 58px minmax(0, 1fr); gap: 10px; padding: 3px 6px; border-radius: 4px; }
  .story li > :first-child { text-align: right; white-space: nowrap; font-variant-numeric: tabular-nums; }
  .story li:last-child { background: var(--op-accent-wash); }
  .endings li { display: flex; justify-content: space-between; align-items: start; gap: 8px; padding: 4px 0; }
  .endings li + li { border-top: 1px solid var(--op-line); }
  .endings button { flex: none; }
  .router { padding: 10px 12px; border-radius: var(--op-radius); background: var(--op-sunken); }
  .tables { display: grid; gap: 8px; max-height: 300px; margin-top: 6px; overflow: auto; }
  th, td { padding: 2px 8px 2px 0; border-color: color-mix(in srgb, var(--op-border) 30%, transparent); }
  th { color: var(--op-muted); font-weight: 400; }
  .names { display: flex; flex-wrap: wrap; gap: 3px; }
  .names li { padding: 0 6px; border-radius: 4px; background: var(--op-surface); }
  .waiting { display: grid; place-items: center; min-height: 320px; }
  [aria-busy="true"] offpath-map { opacity: 0.5; }
`;

export const watchStyles = css`
  :host { display: grid; grid-template-columns: minmax(0, 1fr); gap: 12px; }
  .guide { display: grid; gap: 8px; border-color: transparent; background: var(--op-accent-wash); }
  .guide p { max-width: 78ch; font-size: 15px; }
  .guide h2 span { font-weight: 400; }
  .guide .quiet { margin-left: auto; }
`;
