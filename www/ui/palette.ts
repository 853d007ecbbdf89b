/** Each colour in light and in dark. The hues start from Okabe and Ito's palette and go on with Paul Tol's. */
export const PALETTE = {
  page: ["#f7f7f4", "#14171b"],
  surface: ["#ffffff", "#1c2026"],
  sunken: ["#f0f0ec", "#262b33"],
  ink: ["#1d232b", "#e8eaed"],
  muted: ["#59626e", "#a3acb8"],
  line: ["#e2e3df", "#313741"],
  border: ["#8a929c", "#6f7987"],
  accent: ["#0b62a0", "#74baf0"],
  "on-accent": ["#ffffff", "#0d1b26"],
  "accent-wash": ["#e8f1f8", "#1b2c3b"],
  good: ["#0b6b4d", "#5fd0a6"],
  warning: ["#7d5200", "#f0c060"],
  "warning-wash": ["#fdf4dd", "#332a14"],
  danger: ["#ab2a1c", "#ff9c8f"],
  "danger-wash": ["#fcedea", "#3a1f1c"],
  slate: ["#59626e", "#a3acb8"],
  mist: ["#b6bdc6", "#59636f"],
  grey: ["#858d98", "#8e97a3"],
  blue: ["#0072b2", "#4aa3df"],
  orange: ["#e69f00", "#f0b030"],
  green: ["#009e73", "#2fbf94"],
  vermilion: ["#d55e00", "#f07b30"],
  pink: ["#cc79a7", "#dd94bd"],
  sky: ["#56b4e9", "#a5dcf7"],
  indigo: ["#332288", "#9488e6"],
  teal: ["#44aa99", "#7fd4c5"],
  olive: ["#999933", "#b9b94f"],
  wine: ["#882255", "#d4709d"],
  sand: ["#c9b458", "#e6d88f"],
  purple: ["#aa4499", "#cf74bf"],
  magenta: ["#dd2266", "#ff6fa3"],
  brown: ["#7a4a21", "#bd8a5e"],
  lime: ["#117733", "#6cc070"],
} as const;

export type Colour = keyof typeof PALETTE;

/** Gives all below `element` one theme whatever the system's is, or with none lets them follow the system again. */
export function forceTheme(element: HTMLElement, scheme?: "light" | "dark"): void {
  element.style.colorScheme = scheme ?? "";
  for (const [name, [light, dark]] of Object.entries(PALETTE)) {
    element.style.setProperty(`--op-forced-${name}`, scheme ? { light, dark }[scheme] : null);
  }
}
