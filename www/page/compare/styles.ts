import { css } from "lit";

export const resultStyles = css`
  :host { display: block; container-type: inline-size; }
  .stack { display: grid; grid-template-columns: minmax(0, 1fr); gap: 16px; }
  .grid, .headline { display: grid; grid-template-columns: minmax(0, 1fr); gap: 12px; }
  offpath-chart.card { padding: 14px 16px; }
  /* The delay keeps a quick run from flickering. */
  .stale offpath-chart { filter: grayscale(1); transition: filter 0.2s 0.5s; }
  .map { min-width: 0; }
  .waiting { display: grid; place-items: center; min-height: 200px; }
  .findings { grid-column: 1 / -1; display: grid; gap: 6px; font-size: 15px; }
  .findings > p { max-width: 105ch; }
  .findings strong { font-weight: 600; }
  .stale .findings { color: var(--op-muted); }
  .findings small { font-size: 12.5px; }
  .tools { gap: 8px 20px; }
  .tools label { display: flex; align-items: center; gap: 6px; max-width: 100%; }
  .tools h2 { margin-right: auto; }
  .fold { border-top: 1px solid var(--op-line); padding-top: 12px; }
  .fold > summary { font-size: 16px; font-weight: 600; }
  .fold[open] > summary { margin-bottom: 12px; }
  .numbers { overflow-x: auto; border: 1px solid var(--op-line); border-radius: 10px; background: var(--op-surface); }
  .numbers tbody th { min-width: 200px; }
  .classes td { white-space: nowrap; }

  @container (min-width: 560px) {
    .grid, .headline { grid-template-columns: repeat(2, minmax(0, 1fr)); }
    .map { grid-column: 1 / -1; }
    [data-charts="5"] .map { grid-column: auto; --map-room: 240px; }
    [data-charts="5"] .findings { order: 1; }
  }
  @container (min-width: 880px) {
    .headline { grid-template-columns: repeat(2, minmax(0, 1fr)) minmax(0, 1.15fr); }
    .map { grid-area: 1 / 3 / 3; }
    .headline[data-charts="5"] { grid-template-columns: repeat(3, minmax(0, 1fr)); }
    [data-charts="5"] .map { grid-area: auto; }
    .headline[data-charts="wide"] { grid-template-columns: repeat(2, minmax(0, 1fr)); }
    [data-charts="wide"] .map { grid-area: auto / 1 / auto / -1; --map-room: 260px; }
    [data-charts="6"] .map { grid-row-end: 4; }
  }
`;
