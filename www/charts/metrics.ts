import { describeKey } from "./format";

export interface Metric {
  label: string;
  unit: string;
  definition: string;
  better?: "higher" | "lower";
}

const share = (label: string, definition: string, better?: Metric["better"]): Metric => ({
  label,
  unit: "%",
  definition,
  ...(better && { better }),
});
const cost = (label: string, unit: string, definition: string): Metric => ({
  label,
  unit,
  definition,
  better: "lower",
});
const amount = (label: string, unit: string, definition: string): Metric => ({ label, unit, definition });

const CATALOGUE = new Map<string, Metric>(
  Object.entries({
    hit_ratio: share("Hit ratio", "Share of requests whose first Data came from a cache.", "higher"),
    producer_load: cost("Producer load", "per request", "Data that producers sent for each request, wasted ones too."),
    off_path_hit_ratio: share("Off-path hit ratio", "Share of requests answered by a cache off the shortest path."),
    local_hit_ratio: share("Local hit ratio", "Share of requests answered by the consumer's own router."),
    first_try_ratio: share("First try", "Share of requests satisfied with no retry.", "higher"),
    mean_latency_ms: cost("Latency", "ms", "Mean wait for the first Data, any search and retries included."),
    share_of_gain: share(
      "Share of the possible gain",
      "Latency saved against no caches, as a share of the most that any scheme could save.",
      "higher",
    ),
    p50_latency_ms: cost("Median latency", "ms", "Half of the requests took no longer than this."),
    p95_latency_ms: cost("95th percentile latency", "ms", "95% of the requests took no longer than this."),
    p99_latency_ms: cost("99th percentile latency", "ms", "99% of the requests took no longer than this."),
    mean_download_ms: cost("Download time", "ms", "Mean time to fetch a whole content, any search for it included."),
    mean_hops: cost("Distance", "hops", "Mean number of links that the first Data crossed to the consumer."),
    total_hops: cost("Traffic", "hops", "Links crossed by all packets for each request, wasted ones included."),
    data_hops: cost("Data traffic", "hops", "Links crossed by Data for each request, duplicates included."),
    interest_hops: cost("Interest traffic", "hops", "Links crossed by Interests and probes for each request."),
    control_hops: cost("Control traffic", "hops", "Links crossed by searches and updates for each request."),
    nack_hops: cost("Nack traffic", "hops", "Links crossed by Nacks for each request."),
    goodput_mbps: { ...amount("Goodput", "Mbit/s", "Data delivered to consumers in each second."), better: "higher" },
    nacked: cost("Nacks received", "packets", "Nacks that reached consumers."),
    congestion_marks: cost("Congestion marks", "packets", "Data that a long queue marked, to slow their consumer."),
    table_entries_mean: cost("Table size", "entries", "Entries in the strategy's own table, averaged over routers."),
    table_entries_max: cost("Largest table", "entries", "Entries in the strategy's own table at the fullest router."),
    pit_peak: cost("PIT peak", "entries", "The most Interests that were ever pending at one router."),
    probes_per_request: cost("Probes", "per request", "Extra copies of Interests that routers sent off the path."),
    mean_extra_quota: amount("Extra quota", "", "D-FIB's mean quota beyond the hops to the producer."),
    search_success_ratio: share("Searches that succeed", "Share of scope flooding's searches that found a copy."),
    stale_tfib_ratio: share("Stale TFIB entries followed", "Share of requests sent towards a copy that had gone."),
    flood_redundancy: cost("Flood redundancy", "", "Wasted link crossings of flooded Data for each useful one."),
    index_updates: cost("Index updates", "per request", "Messages that told the index of a change in a cache."),
    indexed_ratio: share("Indexed requests", "Share of requests for contents that the index covers."),
    wrong_index_ratio: share("Wrong index answers", "Share of indexed requests sent to a router with no copy."),
    exploring_ratio: share("Exploring", "Share of INFORM's forwarding choices made while exploring."),
    miss_overhead: cost("Miss overhead", "per request", "Cache misses at routers that were chosen by weight."),
    remote_misses: cost("Remote misses", "per request", "Misses at caches beyond the consumer's own router."),
    external_share: share("External share", "Share of requests answered from outside the network.", "lower"),
    requests: amount("Requests", "", "Requests measured, each chunk counting as one."),
    satisfied: amount("Satisfied", "", "Measured requests that got their Data."),
    failed: cost("Failed requests", "", "Measured requests that got no Data after every try."),
    drops: cost("Drops", "packets", "Packets lost to full queues, lossy links and failures."),
    duration_s: amount("Duration", "s", "Simulated time that the measured requests took."),
  }),
);

/** The keys that have a definition here, the most telling first. */
export const KNOWN_METRICS: readonly string[] = [...CATALOGUE.keys()];

/** What a key of a report's `metrics` means. A key that is new to this list is described by its name. */
export function metric(key: string): Metric {
  const known = CATALOGUE.get(key);
  if (known) return known;
  const { label, unit } = describeKey(key);
  return { label, unit: /_(ratio|share)$/.test(key) ? "%" : unit, definition: "A figure of the scheme's own." };
}

/** A metric's label in the middle of a sentence. Acronyms and the names of packets keep their capitals. */
export function inSentence(label: string): string {
  return /^(PIT|Data|Interest)\b/.test(label) ? label : label.charAt(0).toLowerCase() + label.slice(1);
}
