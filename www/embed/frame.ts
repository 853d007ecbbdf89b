// The script of embed.html, whose fragment holds what the attributes of <offpath-sim> would.

import { forceTheme } from "../ui/palette";
import { Demo } from "./demo";
import { Gate } from "./gate";

function show(): void {
  const fragment = new URLSearchParams(location.hash.slice(1));
  const setting = (name: string): string | undefined => fragment.get(name) ?? undefined;
  const theme = setting("theme");
  forceTheme(document.documentElement, theme === "light" || theme === "dark" ? theme : undefined);
  const demo = Object.assign(new Demo(), {
    source: { link: setting("e"), src: setting("src") },
    controls: setting("controls"),
    show: setting("show"),
    metric: setting("metric"),
  });
  // In a frame the host chose the address. Opened by itself, it may be anyone's link.
  if (window.top === window) demo.gate = new Gate(demo);
  document.querySelector("#demo")?.replaceChildren(demo);
}

addEventListener("hashchange", show);
show();
