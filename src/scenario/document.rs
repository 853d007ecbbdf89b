//! The fields of a scenario. Those that hold a part get their schema from the lists in `parts.rs`.

use super::preset::Preset;
use super::{TimedEvent, VERSION};
use crate::network::{Catalog, LinkSettings, Metric};
use schemars::{JsonSchema, Schema, SchemaGenerator};
use serde::de::IgnoredAny;
use serde::{Deserialize, Deserializer, Serialize};
use std::collections::BTreeMap;

/// One run: a network, its demand, its caches and a forwarding strategy. Every field has a default.
#[derive(Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[schemars(title = "offpath scenario")]
pub(crate) struct Document {
    /// The version of this format.
    #[schemars(range(min = 1, max = VERSION))]
    version: u32,
    /// Fixes every random draw: the same scenario and seed give the same report anywhere.
    #[schemars(range(max = 9_007_199_254_740_991_u64))]
    pub seed: u64,
    /// Other defaults for the fields that you leave out.
    preset: Preset,
    /// The network.
    topology: PartField,
    /// The nodes whose users ask for contents.
    consumers: PartField,
    /// The nodes that hold the originals. Contents are dealt out to them in turn.
    producers: PartField,
    /// What there is to ask for.
    pub catalog: Catalog,
    /// Who asks for what, and when.
    workload: PartField,
    /// The routers' content stores.
    pub cache: Caches,
    /// How a router chooses where to send an Interest that it cannot answer.
    strategy: PartField,
    /// The rules of forwarding that all strategies share.
    pub forwarding: Forwarding,
    /// Bandwidth, queues, loss, and changes to the network's links.
    pub links: LinkSettings,
    /// Things that happen at set times: failures, recoveries, moves, and copies placed by hand.
    pub events: Vec<TimedEvent>,
    /// A run that may need more memory than this is refused. By default 3 in the browser and 16 elsewhere.
    #[schemars(range(min = 0.001, max = 1e6))]
    pub memory_limit_gb: Option<f64>,
}

impl Default for Document {
    fn default() -> Self {
        Self {
            version: VERSION,
            seed: 1,
            preset: Preset::None,
            topology: PartField,
            consumers: PartField,
            producers: PartField,
            catalog: Catalog::default(),
            workload: PartField,
            cache: Caches::default(),
            strategy: PartField,
            forwarding: Forwarding::default(),
            links: LinkSettings::default(),
            events: Vec::new(),
            memory_limit_gb: None,
        }
    }
}

#[derive(Default, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub(crate) struct Caches {
    /// How much each router can store.
    size: PartField,
    /// Which routers keep a copy of Data on its way back.
    decision: PartField,
    /// What a full cache gives up.
    replacement: PartField,
    /// What one cache entry holds. Cache sizes count entries.
    pub unit: CacheUnit,
    /// Sizes for single nodes, which replace what `size` gives them.
    pub overrides: BTreeMap<String, u32>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum CacheUnit {
    /// One chunk.
    #[default]
    Chunk,
    /// A whole content of any size. A router can keep it once all its chunks have passed.
    Content,
}

impl Caches {
    pub fn holds_whole_contents(&self) -> bool {
        self.unit == CacheUnit::Content
    }
}

#[derive(Clone, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub(crate) struct Forwarding {
    /// What makes one route shorter than another.
    pub metric: Metric,
    /// Whether a router holds back an Interest while it waits for the same chunk already.
    pub aggregation: bool,
    /// How many chunks of one content a consumer asks for at once. AIMD starts with this many.
    #[schemars(range(min = 1, max = 4096))]
    pub window: u32,
    /// After this many tries a request has failed.
    #[schemars(range(min = 1, max = 32))]
    pub max_tries: u32,
    /// With the "route" timer, the round trips to the producer that a first try waits.
    #[schemars(range(min = 1, max = 1000))]
    pub timeout_rtts: f64,
    /// The most entries in one router's PIT; an Interest that needs another is dropped. Unlimited by default.
    #[schemars(range(min = 1))]
    pub pit_limit: Option<u32>,
    /// When a consumer asks again.
    pub timer: Timer,
    /// How a consumer paces the chunks of one content.
    pub congestion: Congestion,
    /// Whether a router that cannot forward an Interest says so, with a Nack.
    pub nacks: bool,
    /// Whether shortest-path, multicast, random and asf behave as in NFD 0.7, which forwards repeated Interests.
    pub nfd: bool,
    /// How long routers keep an Interest. By default until it times out, and at least 2 s with the adaptive timer and
    /// NFD's strategies.
    #[schemars(range(min = 1, max = 1e12))]
    pub lifetime_ms: Option<f64>,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Timer {
    /// After timeout_rtts round trips plus the strategy's longest detour. Each retry waits twice as long.
    Route,
    /// After a time that follows the measured round trips and is at least 200 ms, as in ndnSIM.
    Adaptive,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Congestion {
    /// A fixed window.
    None,
    /// The window grows with each Data packet, and halves at a time-out or a congestion mark.
    Aimd,
}

impl Default for Forwarding {
    fn default() -> Self {
        Self {
            metric: Metric::Delay,
            aggregation: true,
            window: 1,
            max_tries: 5,
            timeout_rtts: 2.0,
            pit_limit: None,
            timer: Timer::Route,
            congestion: Congestion::None,
            nacks: false,
            nfd: false,
            lifetime_ms: None,
        }
    }
}

/// Keeps a part's place and description in the document; the part itself is read from its own list.
#[derive(Default, Serialize)]
struct PartField;

impl<'de> Deserialize<'de> for PartField {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        IgnoredAny::deserialize(deserializer).map(|_| Self)
    }
}

impl JsonSchema for PartField {
    fn schema_name() -> std::borrow::Cow<'static, str> {
        "Part".into()
    }

    fn json_schema(_: &mut SchemaGenerator) -> Schema {
        Schema::default()
    }
}
