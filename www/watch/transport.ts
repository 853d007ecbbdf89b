import { html, type TemplateResult } from "lit";
import { formatValue } from "../charts/format";
import { choiceField } from "../network/fields";
import { at } from "../network/layout/point";
import type { Player } from "./player";

const SPEEDS = [0.25, 0.5, 1, 2, 4, 16, 64, 256];
const SECONDS = new Intl.NumberFormat("en", { minimumFractionDigits: 3, maximumFractionDigits: 3 });

export const clockTime = (ms: number): string => `${SECONDS.format(ms / 1000)} s`;

/** Play, Step and Rewind. `restart` goes back to where watching began. */
export function transport(player: Player, isOver: boolean, restart: (play: boolean) => void): TemplateResult {
  const toggle = (): void => {
    if (isOver) restart(true);
    else if (player.playing) player.pause();
    else void player.play();
  };
  const step = (): void => {
    player.pause();
    void player.step();
  };
  return html`<div class="row transport">
    <button class="primary" @click=${toggle}>${isOver ? "Replay" : player.playing ? "Pause" : "Play"}</button>
    <button aria-disabled=${isOver} @click=${step}>Step</button>
    <button @click=${() => restart(false)}>Rewind</button>
  </div>`;
}

export function speedField(speed: number, choose: (speed: number) => void): TemplateResult {
  const labels = SPEEDS.map((each) => `${each}×`);
  return choiceField("Speed", labels, SPEEDS.indexOf(speed), (index) => choose(at(SPEEDS, index)));
}

export function clock({ lanes: [lane], elapsed }: Player): TemplateResult {
  const time = lane.request
    ? `${elapsed.toFixed(1)} ms since the request`
    : `${clockTime(lane.time)}, request ${formatValue(lane.latestRequest)} of ${formatValue(lane.lastRequest)}`;
  return html`<span class="clock muted">${time}${lane.isInWarmUp ? " (warm-up)" : ""}</span>`;
}
