//! A network written out in the scenario itself.

use super::draft::Draft;
use super::finish::FALLBACK_DELAY_MS;
use super::measures::Measures;
use crate::input::quoted;
use crate::limits::MAX_DELAY_MS;
use crate::part::NodeName;
use crate::topology::{Position, Topology, TopologyPart};
use crate::{Error, Files, Part, Random, Result};
use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::{Deserialize, Serialize};
use std::borrow::Cow;

/// Exactly the links that you list.
#[derive(Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[schemars(title = "List of links")]
pub(super) struct Inline {
    /// Each link as [a, b, delay_ms], or as [a, b] for 1 ms.
    links: Vec<InlineLink>,
    /// Where to draw nodes. Nodes are in the order of their first mention: here, and then in the links.
    nodes: Vec<InlineNode>,
}

#[derive(Serialize, Deserialize)]
struct InlineLink(NodeName, NodeName, #[serde(default = "fallback_delay_ms")] f64);

fn fallback_delay_ms() -> f64 {
    FALLBACK_DELAY_MS
}

impl JsonSchema for InlineLink {
    fn schema_name() -> Cow<'static, str> {
        "InlineLink".into()
    }

    fn json_schema(generator: &mut SchemaGenerator) -> Schema {
        let name = NodeName::json_schema(generator);
        let delay = json_schema!({ "type": "number", "minimum": 0, "maximum": MAX_DELAY_MS });
        json_schema!({ "type": "array", "prefixItems": [name, name, delay], "minItems": 2, "maxItems": 3 })
    }
}

#[derive(Default, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
struct InlineNode {
    /// The name that the links use.
    name: NodeName,
    /// Its place across, in any unit.
    #[schemars(range(min = -1e12, max = 1e12))]
    x: Option<f64>,
    /// Its place on the other axis, in the same unit.
    #[schemars(range(min = -1e12, max = 1e12))]
    y: Option<f64>,
}

impl Default for Inline {
    fn default() -> Self {
        let link = |a: &str, b: &str| InlineLink(NodeName(a.into()), NodeName(b.into()), 10.0);
        Self { links: vec![link("a", "b"), link("b", "c"), link("b", "d")], nodes: Vec::new() }
    }
}

impl Part for Inline {
    const NAME: &'static str = "inline";
}

impl TopologyPart for Inline {
    fn build(&self, _: &mut Random, _: &dyn Files) -> Result<Topology> {
        let mut draft = Draft::default();
        for (index, node) in self.nodes.iter().enumerate() {
            let place = || format!("nodes[{index}]");
            let id = draft.declare(&node.name.0).map_err(|cause| cause.within(&place()))?;
            if node.x.is_some() != node.y.is_some() {
                return Err(Error::new(place(), "needs both x and y, or neither"));
            }
            draft.nodes[id as usize].position = node.x.zip(node.y).map(|(x, y)| Position::Plane { x, y });
        }
        for (index, InlineLink(a, b, delay_ms)) in self.links.iter().enumerate() {
            let measures = Measures { delay_ms: Some(*delay_ms), ..Measures::default() };
            draft.link_names(&a.0, &b.0, measures).map_err(|cause| cause.within(&format!("links[{index}]")))?;
        }
        if draft.nodes.is_empty() {
            return Err(Error::new("links", "needs at least one link, such as [\"a\", \"b\", 10]"));
        }
        draft.note_lookalikes();
        let topology = draft.into_topology()?;
        let in_largest = topology.in_largest_component();
        let first = |wanted: bool| topology.nodes.iter().zip(&in_largest).find(|(_, inside)| **inside == wanted);
        if let (Some((outside, _)), Some((inside, _))) = (first(false), first(true)) {
            let (from, to) = (quoted(&outside.name), quoted(&inside.name));
            return Err(Error::new("links", format!("must connect all nodes, but no path leads from {from} to {to}")));
        }
        Ok(topology)
    }
}
