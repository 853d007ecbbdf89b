import { svg } from "lit";
import type { NackReason, PacketKind } from "../lib";
import type { LegendEntry } from "../network/legend";
import { type Colour, cssColour } from "../ui/theme";

interface PacketStyle {
  label: string;
  /** Its name within a sentence. */
  noun: string;
  colour: Colour;
  /** An SVG path for a packet that moves to the right. Shape tells the kinds apart as well as colour does. */
  shape: string;
  hollow?: boolean;
}

const ARROW = "M7 0L-5-6L-2.5 0L-5 6Z";

export const PACKETS: Record<PacketKind, PacketStyle> = {
  interest: { label: "Interest", noun: "Interest", colour: "blue", shape: ARROW },
  probe: { label: "Probe", noun: "probe", colour: "purple", shape: "M6 0L-4.5-5V5Z", hollow: true },
  search: { label: "Search", noun: "search", colour: "vermilion", shape: "M5.5 0L0-5L-5.5 0L0 5Z", hollow: true },
  data: { label: "Data", noun: "Data", colour: "orange", shape: "M-7-5H3L7 0L3 5H-7Z" },
  nack: { label: "Nack", noun: "Nack", colour: "wine", shape: "M2-6H6V6H2V2.5H-6V-2.5H2Z" },
  control: { label: "Control", noun: "message", colour: "olive", shape: "M3.5 0A3.5 3.5 0 1 1 3.5-.01Z" },
};

export const NACK_REASONS: Record<NackReason, string> = {
  "no-route": "no route",
  duplicate: "duplicate",
  congestion: "congestion",
};

/** Most scenarios have no Nacks, so their legend leaves them out. */
export function packetEntries(withNacks: boolean): LegendEntry[] {
  const styles = Object.values(PACKETS).filter((style) => withNacks || style !== PACKETS.nack);
  return styles.map(({ label, colour, shape, hollow }) => [
    svg`<path d=${shape} fill=${hollow ? "none" : cssColour(colour)} stroke=${cssColour(colour)} stroke-width="1.5" />`,
    label,
  ]);
}

export const hitEntry: LegendEntry = [
  svg`<circle r="7" fill="none" stroke=${cssColour("green")} stroke-width="3" />`,
  "Hit",
];
