//! The quantities that a link can have, each with its names, units and range.

use super::measures::Measures;
use crate::Result;
use crate::input::table::plain_name;
use crate::input::{fault, is_one_of, quoted};
use crate::limits::MAX_DELAY_MS;

/// For queues and error rates that a file gives by the byte.
pub(super) const PACKET_BYTES: f64 = 1024.0;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Quantity {
    Delay,
    Length,
    Bandwidth,
    Queue,
    Loss,
    Weight,
}

impl Quantity {
    pub const ALL: [Self; 6] = [Self::Delay, Self::Length, Self::Bandwidth, Self::Queue, Self::Loss, Self::Weight];

    /// What files call it, as plain names.
    pub fn names(self) -> &'static str {
        match self {
            Self::Delay => "delay latency propagationdelay onewaydelay onewaylatency",
            Self::Length => "length distance dist",
            Self::Bandwidth => "bandwidth bw capacity datarate speed",
            Self::Queue => "queue queuesize maxqueuesize maxpackets buffer buffersize",
            Self::Loss => "loss lossrate packetloss",
            Self::Weight => "weight cost metric",
        }
    }

    pub fn noun(self) -> &'static str {
        self.names().split(' ').next().unwrap_or_default()
    }

    /// The unit that values are kept in, where another could be meant.
    pub fn base_unit(self) -> &'static str {
        match self {
            Self::Delay => "milliseconds",
            Self::Length => "kilometres",
            Self::Bandwidth => "Mbit/s",
            Self::Queue => "packets",
            Self::Loss => "shares from 0 to 1",
            Self::Weight => "",
        }
    }

    /// How many base units make one `unit`.
    pub fn unit(self, unit: &str) -> Option<f64> {
        let units: &[(&str, f64)] = match self {
            Self::Delay => &[
                ("ms msec millisec millisecond milliseconds", 1.0),
                ("s sec second seconds", 1e3),
                ("us usec microsec microsecond microseconds", 1e-3),
                ("ns nanosec nanosecond nanoseconds", 1e-6),
            ],
            Self::Length => &[("km kilometres kilometers", 1.0), ("m metres meters", 1e-3), ("mi miles", 1.609_344)],
            Self::Bandwidth => return bandwidth_unit(unit),
            Self::Queue => &[("p pkts packets", 1.0), ("b bytes", 1.0 / PACKET_BYTES), ("kb", 1e3 / PACKET_BYTES)],
            Self::Loss => &[("% percent pct", 0.01), ("probability", 1.0)],
            Self::Weight => &[],
        };
        let unit = plain_name(unit);
        units.iter().find(|(names, _)| is_one_of(&unit, names)).map(|&(_, factor)| factor)
    }

    pub fn known_unit(self, unit: &str) -> Result<f64> {
        self.unit(unit).ok_or_else(|| fault(format!("{} is not a known unit of {}", quoted(unit), self.noun())))
    }

    /// The value in the base unit, or else what is allowed. A bandwidth of 0 is how maps say that it is not known.
    pub fn checked(self, number: f64, factor: f64) -> Result<Option<f64>, String> {
        let value = scaled(number, factor);
        let (least, most, unit) = match self {
            Self::Bandwidth if value == 0.0 => return Ok(None),
            Self::Delay => (0.0, MAX_DELAY_MS, " ms"),
            Self::Length => (0.0, 1e8, " km"),
            Self::Bandwidth => (1e-6, 1e12, " Mbit/s"),
            Self::Queue => (0.0, 1e9, " packets"),
            Self::Loss => (0.0, 1.0, ", or have a % sign"),
            Self::Weight => (0.0, 1e12, ""),
        };
        if !(least..=most).contains(&value) {
            return Err(format!("must be from {least} to {most}{unit}"));
        }
        Ok(Some(if self == Self::Queue { value.ceil() } else { value.abs() }))
    }

    pub fn slot(self, measures: &mut Measures) -> &mut Option<f64> {
        match self {
            Self::Delay => &mut measures.delay_ms,
            Self::Length => &mut measures.length_km,
            Self::Bandwidth => &mut measures.bandwidth_mbps,
            Self::Queue => &mut measures.queue_packets,
            Self::Loss => &mut measures.loss,
            Self::Weight => &mut measures.weight,
        }
    }
}

/// Divides by 1000 instead of multiplying by 0.001, so that 7631 µs is exactly the same as 7.631 ms.
pub(super) fn scaled(number: f64, factor: f64) -> f64 {
    let inverse = (1.0 / factor).round();
    if 1.0 / inverse == factor { number / inverse } else { number * factor }
}

/// Megabits a second in one `unit`. As in ns-3, "MBps" and "MB/s" are bytes, and "Ki" is 1024.
fn bandwidth_unit(unit: &str) -> Option<f64> {
    const PREFIXES: [(&str, f64); 8] = [
        ("", 1.0),
        ("k", 1e3),
        ("m", 1e6),
        ("g", 1e9),
        ("t", 1e12),
        ("ki", 1024.0),
        ("mi", 1_048_576.0),
        ("gi", 1_073_741_824.0),
    ];
    let plain = plain_name(unit);
    let (prefix, rest) = plain.split_at(plain.find('b').unwrap_or(plain.len()));
    let bits = match rest {
        "bytes" | "byteps" => 8.0,
        "bps" | "bs" if unit.ends_with("Bps") || unit.ends_with("B/s") => 8.0,
        "bps" | "bs" | "bit" | "bits" | "bitss" | "bitps" | "b" => 1.0,
        "" if !prefix.is_empty() => 1.0,
        _ => return None,
    };
    PREFIXES.iter().find(|(name, _)| *name == prefix).map(|(_, factor)| bits * factor / 1e6)
}
