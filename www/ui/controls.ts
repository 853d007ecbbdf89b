import { css } from "lit";

/** The look of ordinary elements, shared by every view. It needs the theme's variables. */
export const controls = css`
  *, *::before, *::after { box-sizing: border-box; }
  [hidden] { display: none !important; }
  :focus-visible { outline: 2px solid var(--op-accent); outline-offset: 2px; }

  h1, h2, h3, h4, p { margin: 0; }
  h1 { font-size: 22px; line-height: 1.25; letter-spacing: -0.01em; }
  h2 { font-size: 16px; }
  h3, h4 { font-size: 14px; }
  h1, h2, h3, h4 { font-weight: 600; }
  a { color: var(--op-accent); }
  code, pre, textarea { font: 12.5px / 1.5 var(--op-mono); }

  button, select, input { font: inherit; color: inherit; }
  button, select, input, textarea {
    border: 1px solid var(--op-border);
    border-radius: var(--op-radius);
    background: var(--op-surface);
  }
  button { min-height: 32px; padding: 4px 12px; cursor: pointer; }
  button:hover { background: var(--op-sunken); }
  button:disabled { opacity: 0.5; cursor: default; }
  button[aria-pressed="true"] { background: var(--op-accent-wash); border-color: var(--op-accent); }
  button.primary { background: var(--op-accent); border-color: var(--op-accent); color: var(--op-on-accent); }
  button.primary:hover { filter: brightness(1.1); }
  button.quiet {
    min-height: 24px;
    padding: 1px 6px;
    border-color: transparent;
    background: none;
    color: var(--op-accent);
    font-size: 13px;
  }
  button.quiet:hover, button.quiet[aria-pressed="true"] { background: var(--op-accent-wash); }
  select, input { min-height: 32px; min-width: 0; max-width: 100%; padding: 4px 8px; }
  textarea { width: 100%; padding: 8px; color: inherit; resize: vertical; }
  input[type="checkbox"], input[type="radio"] { width: 16px; height: 16px; min-height: 0; margin: 0; flex: none; }
  input[type="range"] { padding: 0; border: 0; background: none; }
  input, progress { accent-color: var(--op-accent); }
  [aria-invalid="true"] { border-color: var(--op-danger); box-shadow: 0 0 0 1px var(--op-danger); }
  fieldset { min-width: 0; margin: 0; padding: 0; border: 0; }
  legend { padding: 0; }
  summary { min-height: 24px; cursor: pointer; }

  table { width: 100%; border-collapse: collapse; font-size: 13px; font-variant-numeric: tabular-nums; }
  th, td { padding: 4px 8px; border-bottom: 1px solid var(--op-line); text-align: left; vertical-align: top; }
  th { font-weight: 600; }
  tbody th { font-weight: 400; }
  .number { text-align: right; }
  td.number { white-space: nowrap; }

  .card { padding: 16px; border: 1px solid var(--op-line); border-radius: 10px; background: var(--op-surface); }
  .row { display: flex; flex-wrap: wrap; align-items: center; gap: 8px; }
  .muted { color: var(--op-muted); }
  .scroll { max-height: 360px; overflow: auto; }
  .status { display: flex; flex-wrap: wrap; align-items: center; gap: 0 10px; min-height: 28px; font-size: 13px; }
  .status progress { width: 100px; height: 8px; }
  .badge {
    padding: 0 7px;
    border-radius: 9px;
    background: var(--op-warning-wash);
    color: var(--op-warning);
    font-size: 12px;
    white-space: nowrap;
  }
  .notice {
    padding: 10px 14px;
    border-left: 3px solid var(--op-accent);
    border-radius: var(--op-radius);
    background: var(--op-accent-wash);
    overflow-wrap: anywhere;
  }
  .notice.row { justify-content: space-between; }
  .notice.row p { flex: 1 1 240px; }
  .notice.warning { border-color: var(--op-warning); background: var(--op-warning-wash); }
  .notice.error { border-color: var(--op-danger); background: var(--op-danger-wash); }
  .consent { display: grid; grid-template-columns: minmax(0, 1fr); gap: 10px; padding: 16px; }
  .visually-hidden {
    position: absolute;
    width: 1px;
    height: 1px;
    overflow: hidden;
    clip-path: inset(50%);
    white-space: nowrap;
  }

  @media (prefers-reduced-motion: reduce) {
    *, *::before, *::after { animation: none !important; transition: none !important; }
  }
`;
