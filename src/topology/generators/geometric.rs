use super::draft::{Delays, Draft};
use crate::limits::MAX_NODES;
use crate::topology::{Topology, TopologyPart};
use crate::{Files, NodeId, Part, Random, Result};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// Nodes lie at random in a square, and those within a fixed distance of each other are linked.
#[derive(Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[schemars(title = "Random geometric")]
pub(super) struct Geometric {
    /// How many nodes there are.
    #[schemars(range(min = 1, max = MAX_NODES))]
    nodes: u32,
    /// Sets that distance: the links that a node away from the square's sides has on average.
    #[schemars(range(min = 0, max = 10_000))]
    mean_degree: f64,
    #[serde(flatten)]
    delays: Delays,
}

impl Default for Geometric {
    fn default() -> Self {
        Self { nodes: 100, mean_degree: 8.0, delays: Delays::default() }
    }
}

impl Part for Geometric {
    const NAME: &'static str = "geometric";
}

impl TopologyPart for Geometric {
    fn build(&self, random: &mut Random, _: &dyn Files) -> Result<Topology> {
        let nodes = f64::from(self.nodes);
        let mut draft = Draft::new(nodes, nodes * self.mean_degree.min(nodes - 1.0) / 2.0, "mean_degree")?;
        let radius_squared = self.mean_degree / (std::f64::consts::PI * (nodes - 1.0).max(1.0));
        // Cells are at least a radius wide, so a node's neighbours are in the nine cells around it.
        let side = libm::sqrt((1.0 / radius_squared.abs()).clamp(1.0, nodes)) as usize;
        let around = |cell: usize| cell.saturating_sub(1)..(cell + 2).min(side);
        let mut cells: Vec<Vec<(NodeId, f64, f64)>> = vec![Vec::new(); side * side];
        for node in 0..self.nodes {
            let (x, y) = (random.unit(), random.unit());
            draft.place(node, x, y);
            let (row, column) = ((y * side as f64) as usize, (x * side as f64) as usize);
            for near_row in around(row) {
                for &(other, other_x, other_y) in around(column).flat_map(|near| &cells[near_row * side + near]) {
                    if (x - other_x) * (x - other_x) + (y - other_y) * (y - other_y) <= radius_squared {
                        draft.link(other, node);
                    }
                }
            }
            cells[row * side + column].push((node, x, y));
        }
        // A tour that snakes through the cells keeps the added links short.
        cells.chunks_mut(side).step_by(2).for_each(<[_]>::reverse);
        draft.connect_along(&cells.iter().flatten().map(|&(node, ..)| node).collect::<Vec<_>>());
        draft.finish(self.delays, random)
    }
}
