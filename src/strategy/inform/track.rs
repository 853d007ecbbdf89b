//! One router's Q values for one content, over time.

use crate::part::NodeName;
use crate::strategy::Router;
use crate::{Name, NodeId, Result, Setup, Time};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// Past this a curve keeps only every second point.
const MOST_POINTS: usize = 2000;
/// A smaller change, as a share of the value, gets no point of its own.
const RESOLUTION: f64 = 1e-4;

#[derive(Clone, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub(super) struct Track {
    /// The router.
    node: NodeName,
    /// The content.
    #[schemars(range(min = 1))]
    content: u32,
}

impl Default for Track {
    fn default() -> Self {
        Self { node: NodeName::default(), content: 1 }
    }
}

pub(super) struct Curves {
    node: NodeId,
    content: u32,
    latest: Time,
    /// One for each face.
    curves: Vec<(String, Vec<(Time, f64)>)>,
}

impl Curves {
    pub fn new(track: &Track, setup: &Setup) -> Result<Self> {
        let (node, map) = (setup.node(&track.node.0, "track.node")?, setup.map());
        let curve = |face| (format!("Q via {}", map.name(map.neighbour(face))), Vec::new());
        Ok(Self { node, content: track.content, latest: 0, curves: map.faces(node).map(curve).collect() })
    }

    pub fn record(&mut self, router: &Router, name: Name, q: impl Iterator<Item = f64>) {
        if (router.id(), name.content()) != (self.node, self.content) {
            return;
        }
        for ((_, points), value) in self.curves.iter_mut().zip(q) {
            match points.last().copied() {
                Some((_, last)) if (value - last).abs() <= RESOLUTION * last => continue,
                // It held still until now, so a line drawn through the points must not slope.
                Some((time, last)) if time < self.latest => points.push((self.latest, last)),
                _ => {}
            }
            points.push((router.now(), value));
            if points.len() > MOST_POINTS {
                *points = points.iter().rev().step_by(2).rev().copied().collect();
            }
        }
        self.latest = router.now();
    }

    pub fn finish(&self) -> Vec<(String, Vec<(Time, f64)>)> {
        let mut curves = self.curves.clone();
        for (_, points) in &mut curves {
            let held = points.last().filter(|(time, _)| *time < self.latest).map(|&(_, value)| (self.latest, value));
            points.extend(held);
        }
        curves
    }
}
