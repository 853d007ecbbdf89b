//! Whether the nodes' two numbers are degrees on Earth, which give delays, or places in a drawing.

use super::draft::Draft;
use crate::Result;
use crate::input::{fault, quoted};
use crate::topology::Position;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Positions {
    #[default]
    Auto,
    Degrees,
    Drawing,
}

fn is_on_earth(x: f64, y: f64) -> bool {
    x.abs() <= 180.0 && y.abs() <= 90.0
}

impl Draft {
    fn points(&self) -> impl Iterator<Item = (f64, f64)> {
        self.nodes.iter().filter_map(|node| match node.position? {
            Position::Plane { x, y } => Some((x, y)),
            Position::Geographic { .. } => None,
        })
    }

    /// Some programs must write a position, and write 0 0 for every node.
    pub fn drop_positions_if_all_alike(&mut self) {
        let first = self.points().next();
        if self.points().all(|point| Some(point) == first) {
            let in_drawing = self.nodes.iter_mut().filter(|node| matches!(node.position, Some(Position::Plane { .. })));
            in_drawing.for_each(|node| node.position = None);
        }
    }

    /// For formats that call them longitude and latitude, but whose files hold pixels too.
    pub fn take_positions_as_degrees_if_they_fit(&mut self) {
        if self.positions != Positions::Auto || self.points().next().is_none() {
            return;
        }
        let are_pixels = self.points().all(|(x, y)| x.fract() == 0.0 && y.fract() == 0.0 && x >= 0.0 && y >= 0.0);
        let (note, fit) = match (self.points().all(|(x, y)| is_on_earth(x, y)), are_pixels) {
            (false, _) => return,
            (true, true) => (
                "Took the positions to be a drawing's, being whole numbers; if they are not, set positions to degrees.",
                false,
            ),
            (true, false) => {
                ("Took the positions to be longitude and latitude; if they are not, set positions to drawing.", true)
            }
        };
        if self.links.iter().any(|(.., measures)| measures.delay_ms.is_none()) {
            self.note(note);
        }
        if fit {
            self.turn_into_degrees();
        }
    }

    fn turn_into_degrees(&mut self) {
        for node in &mut self.nodes {
            if let Some(Position::Plane { x, y }) = node.position {
                node.position = Some(Position::Geographic { longitude: x, latitude: y });
            }
        }
    }

    /// Follows the user's choice.
    pub fn settle_positions(&mut self) -> Result<()> {
        for node in &mut self.nodes {
            node.position = match (self.positions, node.position) {
                (Positions::Degrees, Some(Position::Plane { x, y })) if !is_on_earth(x, y) => {
                    return Err(fault(format!(
                        "positions is set to degrees, but {} is at {x} {y}",
                        quoted(&node.name)
                    )));
                }
                (Positions::Drawing, Some(Position::Geographic { longitude, latitude })) => {
                    Some(Position::Plane { x: longitude, y: 0.0 - latitude })
                }
                (_, position) => position,
            };
        }
        if self.positions == Positions::Degrees {
            self.turn_into_degrees();
        }
        Ok(())
    }
}
