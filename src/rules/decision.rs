//! A cache decision that asks a script.

use super::script::{Hook, NONE, Numbers, Script};
use crate::cache::{Decision, Offer, Visit};
use crate::{Error, Random, Result, Setup};

pub(super) fn build(code: &str, setup: &Setup) -> Result<Box<dyn Decision>> {
    Ok(Box::new(Scripted { script: Script::compile("decision", code, setup)?, failure: None }))
}

struct Scripted {
    script: Script,
    failure: Option<Error>,
}

impl Scripted {
    /// A random draw is all that a decision can ask for.
    fn fire(&mut self, hook: Hook, visit: &Visit, fields: &[f64], draw: &mut dyn FnMut() -> f64) -> Option<Numbers> {
        self.script.fire(hook, visit.node, fields, &mut |_, _, _| draw()).unwrap_or_else(|error| {
            self.failure = Some(error);
            None
        })
    }
}

impl Decision for Scripted {
    fn on_miss(&mut self, visit: &Visit, note: &mut u64) {
        let fields = [visit.name.content().into(), visit.name.chunk().into(), f64::from_bits(*note)];
        if let Some([changed, ..]) = self.fire(Hook::OnMiss, visit, &fields, &mut || NONE) {
            *note = changed.to_bits();
        }
    }

    fn admits(&mut self, visit: &Visit, offer: &Offer, random: &mut Random) -> bool {
        let fields = [
            visit.name.content().into(),
            visit.name.chunk().into(),
            f64::from_bits(offer.note),
            offer.from.into(),
            offer.hops.into(),
            offer.caches_passed.into(),
            offer.copied.into(),
            offer.from_cache.into(),
        ];
        self.fire(Hook::ShouldStore, visit, &fields, &mut || random.unit()).is_some_and(|[stores, ..]| stores != 0.0)
    }

    fn failure(&mut self) -> Option<Error> {
        self.failure.take()
    }
}
