//! The Q values that a router starts from. They follow from the routes, so all the contents of a producer share them.

use crate::NodeId;
use crate::strategy::Router;
use crate::units::to_ms;
use rustc_hash::FxHashMap;

/// One for each of a router's faces, by [`Router::face_index`].
#[derive(Clone, Copy)]
#[repr(C, packed(4))]
pub(super) struct FirstValue {
    pub q: f64,
    /// The face that has this place when they are sorted by their values, and then by themselves.
    pub ranked: u32,
}

/// One router's sets of them. A set outlives the routes that it came from, as rows that began with it do.
#[derive(Default)]
pub(super) struct FirstValues {
    sets: Vec<FirstValue>,
    /// For each producer, the set that new rows get while routes are of this `revision`.
    current: FxHashMap<NodeId, u32>,
    revision: u32,
}

impl FirstValues {
    #[inline]
    pub fn current(&mut self, router: &Router, producer: NodeId) -> u32 {
        match self.current.get(&producer) {
            Some(&set) if self.revision == router.map().revision() => set,
            _ => self.add(router, producer),
        }
    }

    #[inline]
    pub fn set(&self, set: u32, degree: usize) -> &[FirstValue] {
        &self.sets[set as usize * degree..][..degree]
    }

    #[cold]
    fn add(&mut self, router: &Router, producer: NodeId) -> u32 {
        if std::mem::replace(&mut self.revision, router.map().revision()) != self.revision {
            self.current.clear();
        }
        let values = router.map().faces(router.id()).map(|face| to_ms(2 * router.delay_via(face, producer)));
        // No value is negative, so their bits are in the same order.
        let mut order: Vec<(u64, u32)> = values.clone().map(f64::to_bits).zip(0..).collect();
        order.sort_unstable();
        let set = (self.sets.len() / order.len().max(1)) as u32;
        self.sets.extend(values.zip(order).map(|(q, (_, ranked))| FirstValue { q, ranked }));
        self.current.insert(producer, set);
        set
    }
}
