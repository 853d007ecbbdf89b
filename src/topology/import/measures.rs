//! A link's delay, length, bandwidth, queue, loss and weight: the names that files give them, and their units.

use super::draft::Draft;
use super::quantity::Quantity;
use crate::Result;
use crate::input::number::{is_missing, starts_with_number};
use crate::input::table::plain_name;
use crate::input::{excerpt, fault, is_one_of, quoted};

/// What a file says about a link.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(super) struct Measures {
    pub delay_ms: Option<f64>,
    pub length_km: Option<f64>,
    pub bandwidth_mbps: Option<f64>,
    pub queue_packets: Option<f64>,
    pub loss: Option<f64>,
    pub weight: Option<f64>,
}

impl Measures {
    /// Keeps the better of each value. Returns whether the two disagreed on any.
    pub fn merge(&mut self, other: Self) -> bool {
        let mut disagreed = false;
        let mut keep = |own: &mut Option<f64>, other: Option<f64>, better: fn(f64, f64) -> f64| {
            disagreed |= own.zip(other).is_some_and(|(a, b)| a != b);
            *own = own.iter().copied().chain(other).reduce(better);
        };
        keep(&mut self.delay_ms, other.delay_ms, f64::min);
        keep(&mut self.length_km, other.length_km, f64::min);
        keep(&mut self.bandwidth_mbps, other.bandwidth_mbps, f64::max);
        keep(&mut self.queue_packets, other.queue_packets, f64::max);
        keep(&mut self.loss, other.loss, f64::min);
        keep(&mut self.weight, other.weight, f64::min);
        disagreed
    }
}

/// An attribute or a column that holds a quantity, with the unit that its name gives, if any.
#[derive(Debug, Clone)]
pub(super) struct Field {
    pub quantity: Quantity,
    pub unit: Option<f64>,
}

impl Field {
    pub fn new(quantity: Quantity, unit: &str) -> Self {
        Self { quantity, unit: quantity.unit(unit) }
    }

    /// Knows names such as `delay`, `latency_us`, `Bandwidth (Gbit/s)` and the Topology Zoo's `LinkSpeedRaw`.
    pub fn named(name: &str) -> Option<Self> {
        let plain = plain_name(name);
        let plain = plain.strip_prefix("link").unwrap_or(&plain);
        match plain {
            "speedraw" => return Some(Self::new(Quantity::Bandwidth, "bps")),
            // The Zoo's LinkSpeed has its unit in another attribute.
            "speed" if name.len() > plain.len() => return None,
            "ms" => return Some(Self::new(Quantity::Delay, plain)),
            "km" => return Some(Self::new(Quantity::Length, plain)),
            "mbps" | "gbps" => return Some(Self::new(Quantity::Bandwidth, plain)),
            _ => {}
        }
        Quantity::ALL.into_iter().find_map(|quantity| {
            quantity.names().split(' ').filter_map(|start| plain.strip_prefix(start)).find_map(|unit| {
                // A plain name has lost the capital that tells bytes from bits.
                let in_bytes = if name.contains("B/s") || name.contains("Bps") { 8.0 } else { 1.0 };
                let factor = quantity.unit(unit).or_else(|| quantity.unit(unit.strip_prefix("in")?));
                (factor.is_some() || unit.is_empty()).then(|| Self { quantity, unit: factor.map(|f| f * in_bytes) })
            })
        })
    }
}

/// The units that a file states for its whole graph, as FNSS does with `delay_unit`.
#[derive(Default, Clone, Copy)]
pub(super) struct Units {
    stated: [Option<f64>; Quantity::ALL.len()],
    assumed: [bool; Quantity::ALL.len()],
}

impl Units {
    /// The units to read the file again with, if it stated one only after the values.
    pub fn stated_late(self) -> Option<Self> {
        let is_late = self.stated.iter().zip(self.assumed).any(|(stated, assumed)| assumed && stated.is_some());
        is_late.then(|| Self { stated: self.stated, ..Self::default() })
    }
}

impl Draft {
    pub fn graph_attribute(&mut self, name: &str, value: &str) -> Result<()> {
        let name = plain_name(name);
        if let Some(Field { quantity, .. }) = name.strip_suffix("unit").and_then(Field::named) {
            self.units.stated[quantity as usize] = Some(quantity.known_unit(value.trim())?);
        }
        Ok(())
    }

    /// Takes any attribute of a link, and keeps it if it is a quantity.
    pub fn link_attribute(&mut self, measures: &mut Measures, name: &str, value: &str) -> Result<()> {
        let Some(field) = Field::named(name) else {
            if is_one_of(name, "label LinkLabel") {
                self.measure_from_label(measures, value);
            }
            return Ok(());
        };
        if field.quantity == Quantity::Delay || starts_with_number(value.trim()) || is_missing(value) {
            return self.measure(measures, &field, value);
        }
        // Maps say such things as capacity "OC-48", which should not make the whole file unreadable.
        if !self.notes.iter().any(|note| note.starts_with("Left out values")) {
            self.note(&format!(
                "Left out values that are not numbers, such as {} for {}.",
                quoted(value),
                excerpt(name)
            ));
        }
        Ok(())
    }

    /// Reads a label such as "10ms" or "45 Mbps DS-3". Other labels mean nothing here.
    fn measure_from_label(&mut self, measures: &mut Measures, label: &str) {
        let Ok((number, rest)) = self.decimals.quantity(label) else { return };
        let unit = rest.split([' ', ',']).next().unwrap_or_default();
        for quantity in [Quantity::Delay, Quantity::Bandwidth] {
            let value = quantity.unit(unit).filter(|_| unit.len() > 1).map(|factor| quantity.checked(number, factor));
            if let (Some(Ok(value)), slot @ None) = (value, quantity.slot(measures)) {
                *slot = value;
            }
        }
    }

    /// Reads one value. Its own unit comes first, then the field's, then the graph's.
    pub fn measure(&mut self, measures: &mut Measures, field: &Field, text: &str) -> Result<()> {
        if is_missing(text) {
            return Ok(());
        }
        let quantity = field.quantity;
        let about = |cause: crate::Error| fault(format!("the {} {}", quantity.noun(), cause.message()));
        let (number, unit) = self.decimals.quantity(text).map_err(about)?;
        let chosen = self.delay_unit.filter(|_| quantity == Quantity::Delay);
        let factor = match (unit, chosen.or(field.unit).or(self.units.stated[quantity as usize])) {
            ("", Some(factor)) => factor,
            ("", None) => {
                let is_first = !std::mem::replace(&mut self.units.assumed[quantity as usize], true);
                if is_first && !quantity.base_unit().is_empty() {
                    let (noun, unit) = (quantity.noun(), quantity.base_unit());
                    let remedy = if quantity == Quantity::Delay { "; delay_unit sets another" } else { "" };
                    self.note(&format!("A {noun} with no unit was taken to be in {unit}{remedy}."));
                }
                1.0
            }
            _ => quantity.known_unit(unit)?,
        };
        let value = quantity.checked(number, factor);
        *quantity.slot(measures) =
            value.map_err(|allowed| fault(format!("the {} {} {allowed}", quantity.noun(), quoted(text))))?;
        Ok(())
    }
}
