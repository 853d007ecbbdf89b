//! The scenario's `links`: what every link is like, and changes to single ones.

use super::Names;
use crate::limits::MAX_DELAY_MS;
use crate::part::NodeName;
use crate::topology::{Link, Topology};
use crate::{Error, NodeId, Result};
use rustc_hash::FxHashMap;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

const ADDED_LINK_DELAY_MS: f64 = 1.0;

#[derive(Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub(crate) struct LinkSettings {
    /// One delay for every link of the topology, in place of its own.
    #[schemars(range(min = 0, max = MAX_DELAY_MS))]
    delay_ms: Option<f64>,
    /// The bandwidth of every link, in each direction. Unlimited by default, and then nothing queues.
    #[schemars(range(min = 1e-6, max = 1e9))]
    bandwidth_mbps: Option<f64>,
    /// How many packets may wait behind the one being sent. The next is dropped.
    #[schemars(range(max = 10_000_000))]
    queue_packets: u32,
    /// The chance that a link loses a packet.
    #[schemars(range(min = 0, max = 1))]
    loss: f64,
    /// Use the bandwidths, queue sizes and loss rates in the topology's file, for the links that have them.
    from_topology: bool,
    /// The size of an Interest or a control message.
    #[schemars(range(min = 1, max = 1_000_000))]
    pub interest_bytes: u32,
    /// How long routes take to follow a failure or a recovery.
    #[schemars(range(min = 0, max = 1e12))]
    pub reroute_delay_ms: f64,
    /// How long the two ends of a link take to notice that, if sooner. They then stop using it, but have no new route.
    #[schemars(range(min = 0, max = 1e12))]
    pub detect_delay_ms: Option<f64>,
    /// Changes to single links. One that names two unlinked nodes adds a link.
    changes: Vec<LinkChange>,
}

impl Default for LinkSettings {
    fn default() -> Self {
        Self {
            delay_ms: None,
            bandwidth_mbps: None,
            queue_packets: 100,
            loss: 0.0,
            from_topology: false,
            interest_bytes: 50,
            reroute_delay_ms: 500.0,
            detect_delay_ms: None,
            changes: Vec::new(),
        }
    }
}

#[derive(Default, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
struct LinkChange {
    /// One end.
    a: NodeName,
    /// The other end.
    b: NodeName,
    /// Takes the link away.
    remove: bool,
    /// Its delay; 1 for a new link if none is given.
    #[schemars(range(min = 0, max = MAX_DELAY_MS))]
    delay_ms: Option<f64>,
    /// Its bandwidth.
    #[schemars(range(min = 1e-6, max = 1e9))]
    bandwidth_mbps: Option<f64>,
    /// Its queue size.
    #[schemars(range(max = 10_000_000))]
    queue_packets: Option<u32>,
    /// Its chance of losing a packet.
    #[schemars(range(min = 0, max = 1))]
    loss: Option<f64>,
}

impl LinkSettings {
    /// Adds and removes links between routers, before centrality picks any nodes.
    pub fn reshape(&self, topology: &mut Topology, names: &Names) -> Result<()> {
        if let Some(delay_ms) = self.delay_ms {
            topology.links.iter_mut().for_each(|link| link.delay_ms = delay_ms);
        }
        self.apply_changes(topology, |change, _| Ok(names.get(&change.a.0).zip(names.get(&change.b.0))), false)
    }

    /// Sets each link's bandwidth, queue and loss, those to added servers too.
    pub fn equip(&self, topology: &mut Topology, names: &Names) -> Result<()> {
        let has_own = |link: &Link| link.bandwidth_mbps.is_some() || link.loss.is_some_and(|loss| loss > 0.0);
        if !self.from_topology && self.bandwidth_mbps.is_none() && topology.links.iter().any(has_own) {
            topology.notes.push(
                "The topology's own bandwidths, queues and loss rates are not in use; set links.from_topology for that."
                    .into(),
            );
        }
        for link in &mut topology.links {
            link.bandwidth_mbps = link.bandwidth_mbps.filter(|_| self.from_topology).or(self.bandwidth_mbps);
            link.queue_packets = link.queue_packets.filter(|_| self.from_topology).or(Some(self.queue_packets));
            link.loss = link.loss.filter(|_| self.from_topology).or(Some(self.loss));
        }
        let ends = |change: &LinkChange, place: &str| {
            let find = |name: &NodeName, field: &str| names.find(&name.0, &format!("{place}.{field}"));
            Ok(Some((find(&change.a, "a")?, find(&change.b, "b")?)))
        };
        self.apply_changes(topology, ends, true)
    }

    fn apply_changes(
        &self,
        topology: &mut Topology,
        ends: impl Fn(&LinkChange, &str) -> Result<Option<(NodeId, NodeId)>>,
        is_second_pass: bool,
    ) -> Result<()> {
        if self.changes.is_empty() {
            return Ok(());
        }
        let pair = |a: NodeId, b: NodeId| (a.min(b), a.max(b));
        let mut indexes: FxHashMap<_, usize> =
            topology.links.iter().map(|link| pair(link.a, link.b)).zip(0..).collect();
        for (number, change) in self.changes.iter().enumerate() {
            let place = format!("changes[{number}]");
            let Some((a, b)) = ends(change, &place)? else { continue };
            if a == b {
                return Err(Error::new(place, "a link needs two different nodes"));
            }
            if change.remove {
                if indexes.remove(&pair(a, b)).is_none() && !is_second_pass {
                    return Err(Error::new(place, format!("\"{}\" and \"{}\" are not linked", change.a.0, change.b.0)));
                }
                continue;
            }
            let index = *indexes.entry(pair(a, b)).or_insert_with(|| {
                topology.links.push(Link {
                    bandwidth_mbps: self.bandwidth_mbps,
                    queue_packets: Some(self.queue_packets),
                    loss: Some(self.loss),
                    ..Link::new(a, b, self.delay_ms.unwrap_or(ADDED_LINK_DELAY_MS))
                });
                topology.links.len() - 1
            });
            let link = &mut topology.links[index];
            link.delay_ms = change.delay_ms.unwrap_or(link.delay_ms);
            if is_second_pass {
                link.bandwidth_mbps = change.bandwidth_mbps.or(link.bandwidth_mbps);
                link.queue_packets = change.queue_packets.or(link.queue_packets);
                link.loss = change.loss.or(link.loss);
            }
        }
        let mut numbers = 0..;
        topology.links.retain(|link| indexes.get(&pair(link.a, link.b)).copied() == numbers.next());
        match topology.in_largest_component().iter().position(|&inside| !inside) {
            Some(node) => Err(Error::new(
                "changes",
                format!("they cut \"{}\" off; to split the network, fail a link in events", topology.nodes[node].name),
            )),
            None => Ok(()),
        }
    }
}
