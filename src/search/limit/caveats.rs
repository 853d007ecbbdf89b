//! Where the bound does not hold, and what it leaves out where it does.

use super::Limit;
use super::placement::Placement;
use super::problem::cost;
use crate::network::Network;
use crate::workload::Law;
use serde_json::Value;

/// Round trips between consumers and nodes, at 8 bytes each.
const MOST_PAIRS: usize = 10_000_000;
/// Aggregation is worth a note once it may lower the latency by this share.
const NOTABLE: f64 = 0.005;
/// The bracket is worth a note where the placement gets less than this share of the possible gain.
const NARROW: f64 = 0.95;

fn has_event(scenario: &Value, kinds: &[&str]) -> bool {
    let mut events = scenario["events"].as_array().into_iter().flatten();
    events.any(|event| kinds.iter().any(|&kind| event["kind"] == kind))
}

/// Why this scenario has no bound, where that shows without building it.
pub(super) fn objection(scenario: &Value) -> Option<&'static str> {
    Some(match scenario["workload"]["kind"].as_str()? {
        "shot-noise" => {
            "The bound holds only for independent requests. Under shot noise contents come and go, so a scheme that \
             follows them can beat every fixed placement."
        }
        "trace" | "list" => {
            "The bound holds only for independent requests with a known popularity. In recorded or listed requests one \
             tells of the next, so a scheme can beat every fixed placement."
        }
        _ if has_event(scenario, &["place-copy"]) => {
            "The bound counts only the room in the caches, and the copies that this scenario's events place take none."
        }
        _ if has_event(scenario, &["move-consumer", "move-producer"]) => {
            "The bound holds only while consumers and producers stay in place, and this scenario's events move them. \
             Ask for the limit of each arrangement on its own."
        }
        _ => return None,
    })
}

/// Why none can be given for this network and demand.
pub(super) fn obstacle(network: &Network, laws: &[Law]) -> Option<String> {
    let caches = network.capacities.iter().filter(|&&capacity| capacity > 0).count();
    let (consumers, sources) = (network.consumers.len(), caches + network.contents.producers.len());
    if laws.is_empty() {
        return Some("The bound holds only for independent requests with a known popularity.".into());
    }
    (consumers.saturating_mul(sources) > MOST_PAIRS).then(|| {
        format!(
            "The network is too large: {consumers} consumers and {sources} caches and producers make more than \
             {MOST_PAIRS} pairs."
        )
    })
}

pub(super) fn notes(scenario: &Value, network: &Network) -> Vec<String> {
    let links = || network.topology.links.iter();
    let notes = [
        (
            links().any(|link| link.bandwidth_mbps.is_some()),
            "The figures include the time to send each packet, but none in queues, which only adds.",
        ),
        (
            links().any(|link| link.loss > Some(0.0)) || has_event(scenario, &["link-down", "node-down"]),
            "The figures leave out loss and failures, which only add, as long as no request fails: a run's latency \
             covers only those that were satisfied.",
        ),
        (
            !scenario["catalog"]["freshness_s"].is_null(),
            "The figures treat copies as fresh for ever. The bound holds, but no scheme can match the placement.",
        ),
        (
            network.contents.mean_chunks() > 1.0,
            "A content's first chunk tells of its others, so the bound is for schemes that fetch no chunk before it is \
             asked for.",
        ),
        (
            scenario["forwarding"]["metric"] != "delay",
            "The bound and the placement take the quickest paths; the latency with no caches takes the scenario's routes.",
        ),
    ];
    notes.iter().filter(|note| note.0).map(|note| note.1.into()).collect()
}

/// A share of the possible gain is measured against the bound, so a wide bracket makes every scheme look worse.
pub(super) fn width(limit: &Limit) -> Option<String> {
    let share = limit.share(limit.placement_ms?).filter(|&share| share < NARROW)?;
    Some(format!(
        "The bracket is wide here: the placement gets {}% of the possible gain, and it may be that nothing gets more.",
        libm::floor(100.0 * share)
    ))
}

/// A request that finds another under way waits, on average, half as long. `rate` counts requests for chunks a second.
pub(super) fn aggregation(placement: &Placement, rate: f64) -> Option<String> {
    let saved = placement.lots.iter().map(|lot| {
        let latency = cost(&placement.groups[lot.group], &lot.round_trips);
        let under_way = rate * latency / 1e3;
        lot.entries as f64 * latency * under_way / (1.0 + under_way) / 2.0
    });
    let share = saved.sum::<f64>() / placement.latency();
    (share > NOTABLE).then(|| {
        format!(
            "At this rate requests often share one Interest, by which a run may fall below the bound by roughly {}%. \
             It is strict with forwarding.aggregation off.",
            libm::ceil(100.0 * share)
        )
    })
}
