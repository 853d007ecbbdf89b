//! Finds nodes by the names that a scenario uses.

use crate::error::suggestion;
use crate::topology::Topology;
use crate::{Error, NodeId, Result};
use rustc_hash::FxHashMap;

pub(crate) struct Names(FxHashMap<String, NodeId>);

impl Names {
    /// A label also finds its node, if it is no other node's name or label.
    pub fn of(topology: &Topology) -> Self {
        let mut labels: FxHashMap<&str, Option<NodeId>> = FxHashMap::default();
        for (node, id) in topology.nodes.iter().zip(0..) {
            if let Some(label) = &node.label {
                labels.entry(label).and_modify(|owner| *owner = None).or_insert(Some(id));
            }
        }
        let labels = labels.into_iter().filter_map(|(label, owner)| Some((label.to_owned(), owner?)));
        Self(labels.chain(topology.nodes.iter().map(|node| node.name.clone()).zip(0..)).collect())
    }

    /// Gives a new node the name `wanted`, with a number after it if that is taken.
    pub fn claim(&mut self, wanted: &str, node: NodeId) -> String {
        let (mut name, mut number) = (wanted.to_owned(), 1);
        while self.0.contains_key(&name) {
            number += 1;
            name = format!("{wanted}-{number}");
        }
        self.0.insert(name.clone(), node);
        name
    }

    pub fn get(&self, name: &str) -> Option<NodeId> {
        self.0.get(name).copied()
    }

    /// `place` is the field that gave the name.
    pub fn find(&self, name: &str, place: &str) -> Result<NodeId> {
        self.get(name).ok_or_else(|| {
            let known = self.0.keys().map(String::as_str);
            Error::new(place, format!("the network has no node \"{name}\"{}", suggestion(name, known)))
        })
    }
}
