import { css } from "lit";

export const formStyles = css`
  .field { display: grid; grid-template-columns: 1fr 104px; align-items: center; gap: 2px 10px; margin: 10px 0; }
  .field.menu { grid-template-columns: minmax(min-content, 1fr) minmax(0, 200px); }
  .field.wide { grid-template-columns: minmax(0, 1fr); }
  .field > input[type="text"], .field > select { width: 100%; }
  .field > input[type="checkbox"] { justify-self: end; }
  .notes { grid-column: 1 / -1; }
  .help, .message { font-size: 12px; line-height: 1.4; overflow-wrap: anywhere; }
  .help { color: var(--op-muted); white-space: pre-line; }
  .help code { font-size: 11.5px; }
  .message { margin: 2px 0; color: var(--op-danger); font-weight: 600; }
  .list { margin: 12px 0; }
  .list > button { margin: 4px -6px 0; }
  .item { margin: 8px 0; padding: 0 10px 4px; border: 1px solid var(--op-line); border-radius: var(--op-radius); }
  .item > button { margin-left: -6px; }
`;
