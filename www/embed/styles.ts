import { css } from "lit";

export const demoStyles = css`
  :host { display: block; container-type: inline-size; }
  .card { display: flex; flex-direction: column; gap: 12px; }
  .settings {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(min(100%, 280px), 1fr));
    align-items: start;
    gap: 8px 24px;
    padding-bottom: 12px;
    border-bottom: 1px solid var(--op-line);
  }
  .setting > label { display: flex; }
  .setting > label select { flex: 1; }
  .setting .help { margin-top: 2px; white-space: normal; }
  .ticks { grid-column: 1 / -1; gap: 4px 14px; }
  .ticks label { min-height: 24px; }
  .slider { display: flex; align-items: center; gap: 8px; }
  .slider span { max-width: 50%; line-height: 1.2; }
  .slider input[type="range"] { flex: 1; width: 60px; margin: 0; }
  .slider input[type="number"] { flex: none; width: 72px; }
  .charts { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(100%, 280px), 1fr)); gap: 16px 24px; }
  .stale { opacity: 0.45; }
  .waiting { display: grid; place-items: center; min-height: 240px; }
  .summary, .cautions { font-size: 13px; }
  .card > progress { width: 100%; height: 4px; margin: -8px 0; }
  progress[aria-hidden="true"] { visibility: hidden; }
  pre { margin: 0; padding: 10px; border-radius: var(--op-radius); background: var(--op-sunken); white-space: pre-wrap; overflow-wrap: anywhere; }
`;
