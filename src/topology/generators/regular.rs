//! Networks whose shape leaves nothing to chance.

use super::draft::{Delays, Draft};
use crate::limits::MAX_NODES;
use crate::topology::{Role, Topology, TopologyPart};
use crate::{Files, Part, Random, Result};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// Nodes in a line. Its two ends are edge nodes.
#[derive(Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[schemars(title = "Path")]
pub(super) struct Path {
    /// How many nodes there are.
    #[schemars(range(min = 1, max = MAX_NODES))]
    nodes: u32,
    #[serde(flatten)]
    delays: Delays,
}

impl Default for Path {
    fn default() -> Self {
        Self { nodes: 10, delays: Delays::default() }
    }
}

impl Part for Path {
    const NAME: &'static str = "path";
}

impl TopologyPart for Path {
    fn build(&self, random: &mut Random, _: &dyn Files) -> Result<Topology> {
        let mut draft = lattice(1, self.nodes, "nodes")?;
        draft.mark(0, Role::Edge);
        draft.mark(self.nodes - 1, Role::Edge);
        draft.finish(self.delays, random)
    }
}

/// Nodes in a circle.
#[derive(Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[schemars(title = "Ring")]
pub(super) struct Ring {
    /// How many nodes there are.
    #[schemars(range(min = 3, max = MAX_NODES))]
    nodes: u32,
    #[serde(flatten)]
    delays: Delays,
}

impl Default for Ring {
    fn default() -> Self {
        Self { nodes: 10, delays: Delays::default() }
    }
}

impl Part for Ring {
    const NAME: &'static str = "ring";
}

impl TopologyPart for Ring {
    fn build(&self, random: &mut Random, _: &dyn Files) -> Result<Topology> {
        let mut draft = Draft::new(self.nodes.into(), self.nodes.into(), "nodes")?;
        for node in 0..self.nodes {
            let angle = std::f64::consts::TAU * f64::from(node) / f64::from(self.nodes);
            draft.place(node, libm::cos(angle), libm::sin(angle));
            draft.link(node, (node + 1) % self.nodes);
        }
        draft.finish(self.delays, random)
    }
}

/// A square lattice, numbered row by row.
#[derive(Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[schemars(title = "Grid")]
pub(super) struct Grid {
    /// How many nodes each column has.
    #[schemars(range(min = 1, max = MAX_NODES))]
    rows: u32,
    /// How many nodes each row has.
    #[schemars(range(min = 1, max = MAX_NODES))]
    columns: u32,
    #[serde(flatten)]
    delays: Delays,
}

impl Default for Grid {
    fn default() -> Self {
        Self { rows: 5, columns: 5, delays: Delays::default() }
    }
}

impl Part for Grid {
    const NAME: &'static str = "grid";
}

impl TopologyPart for Grid {
    fn build(&self, random: &mut Random, _: &dyn Files) -> Result<Topology> {
        lattice(self.rows, self.columns, "rows")?.finish(self.delays, random)
    }
}

fn lattice(rows: u32, columns: u32, parameter: &str) -> Result<Draft> {
    let nodes = f64::from(rows) * f64::from(columns);
    let mut draft = Draft::new(nodes, 2.0 * nodes - f64::from(rows) - f64::from(columns), parameter)?;
    for node in 0..rows * columns {
        let (row, column) = (node / columns, node % columns);
        draft.place(node, column.into(), row.into());
        if column > 0 {
            draft.link(node - 1, node);
        }
        if row > 0 {
            draft.link(node - columns, node);
        }
    }
    Ok(draft)
}

/// A full tree, numbered level by level from the root, 0. Its leaves are edge nodes.
#[derive(Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[schemars(title = "Tree")]
pub(super) struct Tree {
    /// How many children each inner node has.
    #[schemars(range(min = 2, max = MAX_NODES))]
    branching: u32,
    /// How many links lie between the root and a leaf.
    #[schemars(range(min = 1, max = 18))]
    depth: u32,
    #[serde(flatten)]
    delays: Delays,
}

impl Default for Tree {
    fn default() -> Self {
        Self { branching: 2, depth: 4, delays: Delays::default() }
    }
}

impl Part for Tree {
    const NAME: &'static str = "tree";
}

impl TopologyPart for Tree {
    fn build(&self, random: &mut Random, _: &dyn Files) -> Result<Topology> {
        let nodes = (0..self.depth).fold(1.0, |subtree, _| 1.0 + f64::from(self.branching) * subtree);
        let mut draft = Draft::new(nodes, nodes - 1.0, "depth")?;
        let mut first = 0;
        for level in 0..=self.depth {
            let width = self.branching.pow(level);
            for node in first..first + width {
                let across = (f64::from(node - first) + 0.5) / f64::from(width);
                draft.place(node, 2.0 * across, f64::from(level) / f64::from(self.depth));
                if level > 0 {
                    draft.link((node - 1) / self.branching, node);
                }
                if level == self.depth {
                    draft.mark(node, Role::Edge);
                }
            }
            first += width;
        }
        draft.finish(self.delays, random)
    }
}
