import { css } from "lit";

export const settingsStyles = css`
  :host { display: block; }
  section, .section { padding: 14px 0; border-top: 1px solid var(--op-line); }
  section:first-of-type { padding-top: 0; border-top: 0; }
  h2 { margin-bottom: 4px; font-size: 14px; }
  .section > summary { font-weight: 600; }
  .more > summary { color: var(--op-accent); font-size: 13px; }
  .actions { display: flex; flex-wrap: wrap; margin: 2px -6px; }

  .kind { position: relative; }
  .kind > label { display: flex; align-items: center; gap: 8px; min-height: 28px; margin-right: 56px; cursor: pointer; }
  .kind > label span { overflow-wrap: anywhere; }
  .kind > details > summary {
    position: absolute;
    top: 2px;
    right: 0;
    display: block;
    color: var(--op-muted);
    font-size: 12px;
    line-height: 24px;
  }
  .kind > details > summary:hover, .kind > details[open] > summary { color: var(--op-accent); text-decoration: underline; }
  .kind > details[open] { margin: 0 0 8px 7px; padding-left: 14px; border-left: 2px solid var(--op-line); }
  .swatch { flex: none; width: 10px; height: 10px; border-radius: 2px; }
  .ticks { display: flex; flex-wrap: wrap; gap: 0 14px; }
  .ticks label { display: flex; align-items: center; gap: 6px; min-height: 28px; }
`;
