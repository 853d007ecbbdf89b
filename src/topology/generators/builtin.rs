//! Real networks from the Internet Topology Zoo. `scripts/convert-maps.py` writes the files in `maps/`.

use crate::input::number::plain_number;
use crate::topology::{Link, Node, Position, Topology, TopologyPart, distance_km, fibre_delay_ms};
use crate::{Files, NodeId, Part, Random, Result};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// Sites in one city share their coordinates, but are not at no distance from each other.
const SHORTEST_LINK_KM: f64 = 10.0;

/// A real network from the Internet Topology Zoo, with delays worked out from distance.
#[derive(Default, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[schemars(title = "Built-in map")]
pub(super) struct Builtin {
    /// Which network.
    name: Map,
}

#[derive(Clone, Copy, Default, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
enum Map {
    /// GÉANT, Europe, 2012: the 37 of its 40 nodes that have a position.
    #[default]
    Geant,
    /// Abilene, United States: 11 nodes.
    Abilene,
    /// AARNet, Australia: 19 nodes.
    Aarnet,
    /// AT&T's MPLS backbone, United States: 25 nodes.
    Att,
    /// Chinanet, China: 38 nodes.
    Chinanet,
    /// RENATER, France, 2010: 37 nodes.
    Renater,
    /// Tata's long-distance network, India: 143 nodes.
    Tata,
    /// UUNET, North America: 42 nodes.
    Uunet,
}

impl Map {
    /// A line for each node: `name,longitude,latitude`, then the numbers of the earlier nodes that it is linked to.
    fn text(self) -> &'static str {
        match self {
            Self::Geant => include_str!("maps/geant.txt"),
            Self::Abilene => include_str!("maps/abilene.txt"),
            Self::Aarnet => include_str!("maps/aarnet.txt"),
            Self::Att => include_str!("maps/att.txt"),
            Self::Chinanet => include_str!("maps/chinanet.txt"),
            Self::Renater => include_str!("maps/renater.txt"),
            Self::Tata => include_str!("maps/tata.txt"),
            Self::Uunet => include_str!("maps/uunet.txt"),
        }
    }
}

impl Part for Builtin {
    const NAME: &'static str = "builtin";
}

impl TopologyPart for Builtin {
    fn build(&self, _: &mut Random, _: &dyn Files) -> Result<Topology> {
        let mut topology = Topology::default();
        let mut places = Vec::new();
        for (line, node) in self.name.text().lines().zip(0..) {
            let fields: Vec<&str> = line.split(',').collect();
            let number = |field: &str| plain_number(field).expect("the built-in maps are well formed");
            let (longitude, latitude) = (number(fields[1]), number(fields[2]));
            let position = Some(Position::Geographic { longitude, latitude });
            topology.nodes.push(Node { position, ..Node::named(fields[0]) });
            places.push((longitude, latitude));
            for earlier in fields[3..].iter().map(|field| number(field) as NodeId) {
                let km = distance_km(places[earlier as usize], (longitude, latitude)).max(SHORTEST_LINK_KM);
                topology.links.push(Link::new(earlier, node, libm::round(fibre_delay_ms(km) * 1e3) / 1e3));
            }
        }
        Ok(topology)
    }
}
