import { css } from "lit";

export const modelStyles = css`
  :host { display: block; container-type: inline-size; }
  .layout, .stack, .grid { display: grid; grid-template-columns: minmax(0, 1fr); align-content: start; gap: 12px; }
  .card.stack { gap: 8px; }
  .summary { order: -1; }

  .parameters .field { row-gap: 0; }
  .parameters input[type="range"] { grid-column: 1 / -1; min-height: 24px; margin: 0; }
  .parameters summary { font-weight: 600; }
  .parameters > button { margin: 4px -6px; }
  .parameters details { margin-top: 12px; }

  .status progress { display: none; }
  .stale offpath-chart { filter: grayscale(1) opacity(0.7); }
  dl { display: flex; flex-wrap: wrap; gap: 8px 40px; margin: 0; }
  dt { font-size: 13px; }
  dd { margin: 0; overflow-wrap: anywhere; }
  dd strong { font-size: 22px; font-weight: 600; font-variant-numeric: tabular-nums; }
  .small { font-size: 12.5px; overflow-wrap: anywhere; }
  .tools { justify-content: space-between; padding-top: 10px; border-top: 1px solid var(--op-line); }
  .tools label { display: flex; align-items: center; gap: 6px; }
  .tools input[type="number"] { width: 104px; }
  offpath-chart.card { padding: 14px 16px; }

  @container (min-width: 620px) {
    .grid { grid-template-columns: repeat(auto-fit, minmax(max(280px, 40%), 1fr)); }
  }
  @container (min-width: 760px) {
    .layout { grid-template: auto 1fr / 320px minmax(0, 1fr); }
    .parameters { position: sticky; top: 68px; grid-area: 1 / 1 / 3; align-self: start; max-height: calc(100vh - 84px); overflow-y: auto; }
  }
`;
