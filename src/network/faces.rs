//! Each link's two ends, laid out so that a node's faces are side by side.

use crate::topology::Topology;
use crate::units::from_ms;
use crate::{NodeId, Time};

/// One node's end of a link.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Face(pub(crate) u32);

impl Face {
    pub(crate) const NONE: Self = Self(u32::MAX);

    /// Its place among the faces of all nodes, from 0. One node's faces are side by side.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct FaceEnd {
    pub neighbour: NodeId,
    /// The neighbour's face on the same link.
    pub opposite: Face,
    pub delay: Time,
}

pub(crate) struct Faces {
    starts: Box<[u32]>,
    ends: Box<[FaceEnd]>,
    links: Vec<u32>,
}

impl Faces {
    pub fn of(topology: &Topology) -> Self {
        let mut starts = vec![0];
        for degree in topology.degrees() {
            starts.push(starts[starts.len() - 1] + degree);
        }
        let mut next = starts.clone();
        let mut ends = vec![FaceEnd { neighbour: 0, opposite: Face::NONE, delay: 0 }; topology.links.len() * 2];
        let mut links = vec![0; ends.len()];
        for (link, number) in topology.links.iter().zip(0..) {
            let [at_a, at_b] = [link.a, link.b].map(|node| {
                next[node as usize] += 1;
                Face(next[node as usize] - 1)
            });
            for (face, neighbour, opposite) in [(at_a, link.b, at_b), (at_b, link.a, at_a)] {
                ends[face.index()] = FaceEnd { neighbour, opposite, delay: from_ms(link.delay_ms) };
                links[face.index()] = number;
            }
        }
        Self { starts: starts.into(), ends: ends.into(), links }
    }

    pub fn count(&self) -> usize {
        self.ends.len()
    }

    pub fn node_count(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn all(&self) -> impl Iterator<Item = Face> + use<> {
        (0..self.ends.len() as u32).map(Face)
    }

    #[inline]
    pub fn range(&self, node: NodeId) -> std::ops::Range<u32> {
        self.starts[node as usize]..self.starts[node as usize + 1]
    }

    #[inline]
    pub fn at(&self, node: NodeId) -> impl Iterator<Item = Face> + Clone + use<> {
        self.range(node).map(Face)
    }

    #[inline]
    pub fn end(&self, face: Face) -> FaceEnd {
        self.ends[face.index()]
    }

    /// The link's index in the topology.
    #[inline]
    pub fn link(&self, face: Face) -> usize {
        self.links[face.index()] as usize
    }

    pub fn between(&self, from: NodeId, to: NodeId) -> Option<Face> {
        self.at(from).find(|&face| self.end(face).neighbour == to)
    }
}
