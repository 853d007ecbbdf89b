//! A node's label, position and roles, under the names that files give them.

use super::draft::Draft;
use crate::input::number::{Decimals, is_missing};
use crate::input::table::plain_name;
use crate::input::{excerpt, fault, is_one_of};
use crate::topology::{Position, Role};
use crate::{NodeId, Result};

/// The first word of each is the one that is written.
const ROLE_WORDS: [(Role, &str); 6] = [
    (Role::Backbone, "backbone bb core"),
    (Role::Gateway, "gateway gw border aggregation"),
    (Role::Edge, "edge leaf access stub host"),
    (Role::Consumer, "consumer client receiver"),
    (Role::Producer, "producer server source repository"),
    // Most maps that say "switch" mean any router.
    (Role::Switch, "forward-only"),
];

pub(super) fn role_named(word: &str) -> Option<Role> {
    ROLE_WORDS.iter().find(|(_, words)| is_one_of(word.trim(), words)).map(|&(role, _)| role)
}

/// The roles as they are written, with commas between them.
pub(super) fn role_list(roles: &[Role]) -> String {
    let word = |role: &Role| ROLE_WORDS.iter().find(|(known, _)| known == role)?.1.split(' ').next();
    roles.iter().filter_map(word).collect::<Vec<_>>().join(",")
}

#[derive(Default, Clone)]
pub(super) struct NodeFacts {
    label: Option<String>,
    longitude: Option<f64>,
    latitude: Option<f64>,
    x: Option<f64>,
    y: Option<f64>,
    roles: Vec<Role>,
}

impl NodeFacts {
    /// Takes any attribute of a node, and keeps it if it is known.
    pub fn set(&mut self, name: &str, value: &str) -> Result<()> {
        let name = plain_name(name);
        // No coordinate has thousands, so either mark is a decimal one.
        let coordinate = |text: &str| Decimals::Mark(if text.contains(',') { ',' } else { '.' }).number(text);
        let on_plane = |text: &str| coordinate(text).ok().filter(|value| value.abs() <= 1e12);
        let degrees = || match is_missing(value) {
            true => Ok(None),
            false => coordinate(value).map(Some).map_err(|cause| fault(format!("the {name} {}", cause.message()))),
        };
        match name.as_str() {
            "name" if self.label.is_some() => {}
            "label" | "name" => self.label = Some(excerpt(value)).filter(|label| !label.is_empty() && label != "\\N"),
            "longitude" | "lon" | "lng" | "long" => self.longitude = degrees()?,
            "latitude" | "lat" => self.latitude = degrees()?,
            "x" => self.x = on_plane(value),
            "y" => self.y = on_plane(value),
            "pos" | "position" | "coordinates" => {
                let mut parts = value.split([',', ' ', '(', ')', '[', ']', '!', '"']).filter(|part| !part.is_empty());
                (self.x, self.y) = (parts.next().and_then(on_plane), parts.next().and_then(on_plane));
            }
            "role" | "roles" | "type" | "kind" | "tier" => {
                value
                    .split([',', ';', '[', ']', '"'])
                    .filter_map(role_named)
                    .for_each(|role| add(role, &mut self.roles));
            }
            _ => {}
        }
        Ok(())
    }

    /// For formats whose y grows upward. A drawing's grows downward.
    pub fn turn_upright(&mut self) {
        self.y = self.y.map(|y| 0.0 - y);
    }
}

pub(super) fn add(role: Role, roles: &mut Vec<Role>) {
    if !roles.contains(&role) {
        roles.push(role);
    }
}

impl Draft {
    /// Adds the facts to what is known of a node.
    pub fn describe(&mut self, id: NodeId, facts: &NodeFacts) {
        let degrees = facts.longitude.zip(facts.latitude);
        let on_earth = degrees.filter(|(longitude, latitude)| longitude.abs() <= 360.0 && latitude.abs() <= 90.0);
        if degrees != on_earth {
            self.note("Left out coordinates that are not degrees on Earth. Are latitude and longitude swapped?");
        }
        let geographic = on_earth.map(|(longitude, latitude)| Position::Geographic { longitude, latitude });
        let node = &mut self.nodes[id as usize];
        node.position = geographic.or(facts.x.zip(facts.y).map(|(x, y)| Position::Plane { x, y })).or(node.position);
        node.label = facts.label.clone().filter(|label| *label != node.name).or(node.label.take());
        facts.roles.iter().for_each(|&role| add(role, &mut node.roles));
    }
}
