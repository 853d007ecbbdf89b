//! The scenario's `events`: what happens at set times.

use crate::part::NodeName;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize, JsonSchema)]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub(crate) enum TimedEvent {
    /// A link fails, and loses the packets on it.
    LinkDown(AtLink),
    /// A link recovers.
    LinkUp(AtLink),
    /// A node fails with all its links, and loses its cache and PIT.
    NodeDown(AtNode),
    /// A node recovers.
    NodeUp(AtNode),
    /// A node gets a whole content, beside its cache, until it is removed.
    PlaceCopy(AtCopy),
    /// A node loses a copy that was placed there.
    RemoveCopy(AtCopy),
    /// A node's consumer goes to another node. Data that is on its way to the old one is lost to it.
    MoveConsumer(AtMove),
    /// A node's producer goes to another node. Routes follow after links.reroute_delay_ms.
    MoveProducer(AtMove),
}

#[derive(Default, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub(crate) struct AtMove {
    /// When, counted from the start of the warm-up.
    #[schemars(range(min = 0, max = 1e9))]
    pub at_s: f64,
    /// The node where it is by then.
    pub from: NodeName,
    /// The node that it goes to.
    pub to: NodeName,
}

#[derive(Default, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub(crate) struct AtLink {
    /// When, counted from the start of the warm-up.
    #[schemars(range(min = 0, max = 1e9))]
    pub at_s: f64,
    /// One end of the link.
    pub a: NodeName,
    /// The other end.
    pub b: NodeName,
}

#[derive(Default, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub(crate) struct AtNode {
    /// When, counted from the start of the warm-up.
    #[schemars(range(min = 0, max = 1e9))]
    pub at_s: f64,
    /// Which node.
    pub node: NodeName,
}

#[derive(Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub(crate) struct AtCopy {
    /// When, counted from the start of the warm-up.
    #[schemars(range(min = 0, max = 1e9))]
    pub at_s: f64,
    /// Which node.
    pub node: NodeName,
    /// Which content.
    #[schemars(range(min = 1))]
    pub content: u32,
}

impl Default for AtCopy {
    fn default() -> Self {
        Self { at_s: 0.0, node: NodeName::default(), content: 1 }
    }
}
