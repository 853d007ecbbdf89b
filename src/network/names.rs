//! Finds nodes by the names that a scenario uses.

use crate::error::suggestion;
use crate::input::quoted;
use crate::topology::Topology;
use crate::{Error, NodeId, Result};
use rustc_hash::FxHashMap;
use std::cell::OnceCell;

pub(crate) struct Names {
    ids: FxHashMap<String, NodeId>,
    /// The labels that only one node has.
    labels: FxHashMap<String, NodeId>,
    warning: OnceCell<String>,
}

impl Names {
    pub fn of(topology: &Topology) -> Self {
        let mut labels: FxHashMap<&str, Option<NodeId>> = FxHashMap::default();
        for (node, id) in topology.nodes.iter().zip(0..) {
            if let Some(label) = &node.label {
                labels.entry(label).and_modify(|owner| *owner = None).or_insert(Some(id));
            }
        }
        Self {
            ids: topology.nodes.iter().map(|node| node.name.clone()).zip(0..).collect(),
            labels: labels.into_iter().filter_map(|(label, owner)| Some((label.to_owned(), owner?))).collect(),
            warning: OnceCell::new(),
        }
    }

    /// Gives a new node the name `wanted`, with a number after it if that is taken.
    pub fn claim(&mut self, wanted: &str, node: NodeId) -> String {
        let (mut name, mut number) = (wanted.to_owned(), 1);
        while self.ids.contains_key(&name) || self.labels.contains_key(&name) {
            number += 1;
            name = format!("{wanted}-{number}");
        }
        self.ids.insert(name.clone(), node);
        name
    }

    /// An id comes before a label. `id:` or `label:` in front of the name says which is meant.
    pub fn get(&self, name: &str) -> Option<NodeId> {
        let (by_id, by_label) = (self.ids.get(name), self.labels.get(name));
        if by_id.zip(by_label).is_some_and(|(one, other)| one != other) {
            self.warning.get_or_init(|| {
                let [name, id, label] = ["", "id:", "label:"].map(|prefix| quoted(&format!("{prefix}{name}")));
                format!(
                    "The name {name} is one node's id and another's label. Such names pick by the id; write {label} \
                     for the other node, or {id} to confirm this one."
                )
            });
        }
        let spelled_out = || match name.split_once(':')? {
            ("id", id) => self.ids.get(id),
            ("label", label) => self.labels.get(label),
            _ => None,
        };
        by_id.or(by_label).or_else(spelled_out).copied()
    }

    /// `place` is the field that gave the name.
    pub fn find(&self, name: &str, place: &str) -> Result<NodeId> {
        self.get(name).ok_or_else(|| {
            let known = self.ids.keys().chain(self.labels.keys()).map(String::as_str);
            Error::new(place, format!("the network has no node \"{name}\"{}", suggestion(name, known)))
        })
    }

    /// About the first name so far that could have meant two nodes.
    pub fn warning(&self) -> Option<&String> {
        self.warning.get()
    }
}
