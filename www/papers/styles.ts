import { css } from "lit";

export const papersStyles = css`
  :host { display: block; container-type: inline-size; }
  .layout, .stack, .grid { display: grid; grid-template-columns: minmax(0, 1fr); gap: 12px; }
  .layout { align-items: start; }
  .card.stack { gap: 8px; }
  h3 { font-size: 15px; }
  ul, ol { margin: 0; padding-left: 20px; overflow-wrap: anywhere; }
  .stack > :is(h3, h4):not(:first-child) { margin-top: 6px; }

  .menu > label { display: grid; gap: 2px; font-size: 13px; }
  .menu select { width: 100%; font-size: 14px; }
  .menu > ul { display: none; padding: 8px; }
  .menu ul { list-style: none; }
  .menu ul ul { margin-bottom: 6px; padding-left: 12px; }
  .menu button { width: 100%; padding: 5px 10px; border: 0; font-size: 13px; line-height: 1.35; text-align: left; outline-offset: -2px; }
  .menu button.paper { font-size: 14px; font-weight: 600; }
  .menu button.paper::before { content: "▸ " / ""; color: var(--op-muted); }
  .menu button.paper[aria-expanded="true"]::before { content: "▾ " / ""; }
  .menu button[aria-current="true"] { background: var(--op-accent-wash); color: var(--op-accent); }
  .menu small { display: block; font-size: 12px; }

  .toolbar { gap: 8px 16px; min-height: 32px; }
  .scales button:first-child { border-radius: var(--op-radius) 0 0 var(--op-radius); }
  .scales button:last-child { margin-left: -1px; border-radius: 0 var(--op-radius) var(--op-radius) 0; }
  .scales button[aria-pressed="true"] { position: relative; }
  .status { flex-grow: 1; }
  .tools { justify-content: space-between; font-size: 13px; }
  .tally { gap: 6px; }
  .notice.row p { flex: 1 1 300px; }
  .remarks { font-size: 13px; }
  ul.remarks { padding: 0; list-style: none; }
  ul.remarks:empty, .tally:empty { display: none; }

  offpath-chart.card { padding: 14px 16px; }
  .waiting { display: grid; place-items: center; min-height: 280px; text-align: center; }

  .badge { padding: 1px 8px; border-radius: 10px; }
  .badge::before { content: attr(data-sign) " " / ""; }
  .badge.good { background: color-mix(in srgb, var(--op-good) 12%, var(--op-surface)); color: var(--op-good); }
  .badge.poor { background: var(--op-danger-wash); color: var(--op-danger); }
  .badge.open { background: none; box-shadow: inset 0 0 0 1px var(--op-line); color: var(--op-muted); }
  :is(.claims, .additions, .ranking) :is(th, td) { padding: 6px 16px 6px 0; }
  :is(.claims, .additions) :is(th, td) { border: 0; }
  :is(.claims, .additions) tbody { border-top: 1px solid var(--op-line); }
  :is(.claims, .additions) td, .ranking td:not(:last-child) { white-space: nowrap; }
  :is(.claims, .additions) .check :is(th, td) { padding-top: 0; padding-bottom: 4px; font-size: 13px; }
  :is(.claims, .additions) .check th { padding-left: 16px; }
  .check :is(th, td:nth-child(4)) { color: var(--op-muted); }
  .additions table { max-width: 860px; }
  .claims small { margin-left: 4px; font-size: 12px; }
  .claims small.fitted { display: block; margin: 0; font-weight: 600; }
  .claims :is(p, ol, summary), .setting :is(p, ul), .ranking p { max-width: 860px; font-size: 13px; }
  .scroll { overflow-x: auto; }
  .ranking table { min-width: 760px; font-size: 13px; }

  @container (max-width: 619px) {
    .claims tr { display: grid; grid-template-columns: 1fr 1fr 124px; gap: 2px 8px; padding: 6px 0; }
    .claims :is(th, td), .claims .check :is(th, td) { padding: 0; white-space: normal; }
    .claims .check { padding: 0 0 6px; }
    .claims th:first-child { grid-column: 1 / -1; }
    .claims tr:not(.check) > th[scope="row"] { font-weight: 600; }
    .claims thead th { color: var(--op-muted); font-weight: 400; }
    .claims small { display: block; margin: 0; font-weight: 400; }
    .claims .badge { display: inline-block; white-space: normal; }
  }
  @container (min-width: 620px) {
    .grid { grid-template-columns: repeat(auto-fit, minmax(300px, 1fr)); }
    .grid.pairs { grid-template-columns: repeat(2, minmax(0, 1fr)); }
  }
  @container (min-width: 900px) {
    .layout { grid-template-columns: 248px minmax(0, 1fr); }
    .menu { position: sticky; top: 68px; }
    .menu > label { display: none; }
    .menu > ul { display: block; max-height: calc(100vh - 84px); overflow-y: auto; }
  }
`;
