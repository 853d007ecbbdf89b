import { css } from "lit";

export const pageStyles = css`
  :host { display: block; min-height: 100vh; background: var(--op-page); --header: 52px; }

  header {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    justify-content: space-between;
    column-gap: 24px;
    padding: 0 12px;
    border-bottom: 1px solid var(--op-line);
    background: var(--op-surface);
  }
  .skip:not(:focus) { clip-path: inset(50%); }
  .skip { position: absolute; top: 8px; left: 8px; z-index: 1; }
  .brand { display: flex; align-items: center; gap: 8px; min-height: 48px; font-size: 18px; font-weight: 650; }
  nav { display: flex; order: 1; justify-content: space-between; width: 100%; }
  nav a { padding: 9px 2px 8px; border-bottom: 2px solid transparent; color: var(--op-muted); text-decoration: none; outline-offset: -2px; }
  nav a:hover { color: var(--op-ink); }
  nav a[aria-current="page"] { border-color: var(--op-accent); color: var(--op-ink); }
  .actions { display: flex; align-items: center; gap: 2px; }
  .actions button.quiet { min-height: 32px; font-size: 14px; }
  .actions .primary { margin-left: 6px; }

  .body { display: grid; grid-template-columns: minmax(0, 1fr); }
  aside { padding: 0 16px; border-bottom: 1px solid var(--op-line); background: var(--op-surface); }
  aside > button.unfold { width: 100%; padding: 10px 0; border: 0; background: none; font-weight: 600; text-align: left; }
  aside > button.unfold::before { content: ""; display: inline-block; margin-right: 8px; border: solid transparent; border-width: 4px 0 4px 6px; border-left-color: currentColor; vertical-align: 1px; }
  aside > button.unfold[aria-expanded="true"]::before { rotate: 90deg; }
  aside > button.unfold[aria-expanded="false"] + div { display: none; }
  aside > div > button.quiet { margin: 0 -6px 14px; }
  aside .fold-away { position: sticky; bottom: 12px; display: block; margin: 0 0 12px auto; }
  main {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    align-content: start;
    gap: 12px;
    width: 100%;
    max-width: 1320px;
    margin: 0 auto;
    padding: 16px 12px 40px;
    outline: none;
  }
  main:focus-visible { outline: none; }

  .intro { display: flex; flex-wrap: wrap; align-items: center; justify-content: space-between; gap: 8px 32px; }
  .intro > div { flex: 1 1 420px; max-width: 760px; }
  .intro p { margin-top: 4px; color: var(--op-muted); }
  .lesson { flex: 0 1 340px; max-width: 340px; }
  .toolbar { justify-content: space-between; }
  /* Progress and Cancel stay in sight, wherever the page is scrolled to. */
  .toolbar.sticky { position: sticky; top: 0; z-index: 4; background: var(--op-page); }
  .best { padding: 3px 14px; border-radius: 14px; background: var(--op-accent); color: var(--op-on-accent); font-size: 13px; line-height: 22px; text-decoration: none; }
  .best:hover { filter: brightness(1.1); }
  .questions { gap: 6px; }
  .questions button { min-height: 28px; padding: 2px 12px; border-radius: 14px; font-size: 13px; }
  .questions button[aria-pressed="false"] { border-color: var(--op-line); color: var(--op-accent); }
  .notice ul { margin: 4px 0 0; padding-left: 18px; }
  .assumptions { font-size: 12.5px; overflow-wrap: anywhere; }
  .assumptions ul { margin: 0; padding-left: 18px; }
  .consent pre {
    margin: 0;
    padding: 10px;
    border-radius: var(--op-radius);
    background: var(--op-surface);
    white-space: pre-wrap;
    unicode-bidi: bidi-override;
  }
  .map { display: grid; grid-template: auto 1fr / minmax(0, 1fr); height: 100%; padding: 14px 16px; --map-height: 260px; }
  .map .row { justify-content: space-between; }
  .map strong { font-weight: 600; }
  .map a { font-size: 12.5px; }
  .map offpath-network { align-self: center; }
  .drop {
    position: fixed;
    inset: 12px;
    z-index: 9;
    display: grid;
    place-items: center;
    border: 2px dashed var(--op-accent);
    border-radius: 14px;
    background: color-mix(in srgb, var(--op-accent-wash) 92%, transparent);
    font-size: 18px;
    pointer-events: none;
  }

  @media (max-width: 419px) {
    header { column-gap: 0; }
    .brand { gap: 6px; font-size: 16px; }
    .actions { gap: 0; }
    .actions button.quiet { padding-inline: 4px; font-size: 13px; }
    .actions .primary { margin-left: 4px; padding-inline: 8px; font-size: 13px; }
  }
  @media (min-width: 900px) {
    header { position: sticky; top: 0; z-index: 5; flex-wrap: nowrap; height: var(--header); padding: 0 20px; }
    nav { order: 0; justify-content: flex-start; align-self: stretch; }
    nav a { display: flex; align-items: center; padding: 2px 12px 0; }
    .actions { gap: 6px; }
    .toolbar.sticky { top: var(--header); }
    .body.with-settings { grid-template-columns: 352px minmax(0, 1fr); }
    aside {
      position: sticky;
      top: var(--header);
      height: calc(100vh - var(--header));
      padding: 18px 20px 0;
      overflow-y: auto;
      border-right: 1px solid var(--op-line);
      border-bottom: 0;
    }
    aside > button.unfold, aside .fold-away { display: none; }
    aside > button.unfold[aria-expanded="false"] + div { display: block; }
    main { padding: 18px 24px 48px; scroll-margin-top: var(--header); }
    .map { --map-height: var(--map-room, 380px); }
  }
`;
