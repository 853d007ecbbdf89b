use super::{Decision, DecisionPart, Offer, Visit};
use crate::{Part, Random, Result, Setup};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// Stores with a probability that grows with the room left on the way back, and with nearness to the consumer
/// (Psaras, Chai and Pavlou).
#[derive(Clone, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[schemars(title = "ProbCache")]
pub(super) struct ProbCache {
    /// Which formula.
    form: Form,
    /// The target time window. A larger one stores less.
    #[schemars(range(min = 1e-3, max = 1e6))]
    t_tw: f64,
}

#[derive(Clone, Copy, Serialize, Deserialize, JsonSchema)]
enum Form {
    /// Weighs cache x of c by x/c, and sums the room from that cache on.
    #[serde(rename = "2012")]
    Linear,
    /// As in Icarus: weighs by (x/c)^c, and sums the room from one node further up.
    #[serde(rename = "2014")]
    Power,
}

impl Default for ProbCache {
    fn default() -> Self {
        Self { form: Form::Power, t_tw: 10.0 }
    }
}

impl Part for ProbCache {
    const NAME: &'static str = "probcache";
}

impl DecisionPart for ProbCache {
    fn build(&self, setup: &Setup) -> Result<Box<dyn Decision>> {
        Ok(Box::new(Deciding { settings: self.clone(), capacities: setup.network.capacities.clone() }))
    }
}

struct Deciding {
    settings: ProbCache,
    capacities: Vec<u32>,
}

/// The note counts the caches in its top bits, and sums their room in the rest.
const ROOM_BITS: u32 = 44;

impl Decision for Deciding {
    fn on_miss(&mut self, visit: &Visit, note: &mut u64) {
        *note = note.saturating_add((1 << ROOM_BITS) + u64::from(visit.capacity));
    }

    fn admits(&mut self, visit: &Visit, offer: &Offer, random: &mut Random) -> bool {
        let (caches_to_go, room) = (offer.note >> ROOM_BITS, (offer.note & ((1 << ROOM_BITS) - 1)) as f64);
        let x = f64::from(offer.caches_passed + 1);
        let c = f64::from(offer.caches_passed + u32::from(offer.from_cache)) + caches_to_go.max(1) as f64;
        let weighted_room = match self.settings.form {
            Form::Linear => room * x / c,
            Form::Power => (room + f64::from(self.capacities[offer.from as usize])) * libm::pow(x / c, c),
        };
        random.chance(weighted_room / (self.settings.t_tw * f64::from(visit.capacity)))
    }
}
