use crate::strategy::Router;
use crate::{Face, NodeId, Result, Setup, Time};
use rustc_hash::FxHashMap;

/// What each router has learned about a key, such as a content: one `S` for the key, and one `F` for each face.
/// An entry that is not used for its lifetime is forgotten.
pub(crate) struct FaceTable<S, F> {
    routers: Vec<Entries<S, F>>,
    lifetime: Time,
    latest: Time,
}

struct Entries<S, F> {
    slots: FxHashMap<u32, u32>,
    /// With the time of last use.
    states: Vec<(S, Time)>,
    faces: Vec<F>,
    free: Vec<u32>,
    /// Expired entries are cleared out each time that the table has doubled.
    sweep_at: usize,
}

impl<S: Default, F: Copy + Default> FaceTable<S, F> {
    pub fn new(keys: u32, lifetime: Time, setup: &Setup) -> Result<Self> {
        let nodes = setup.node_count() as f64;
        let recent_requests = setup.requests().min(2.0 * setup.rate() * crate::units::to_seconds(lifetime));
        let entries = (f64::from(keys) * nodes).min(recent_requests * nodes.min(4.0 * (setup.typical_route().0 + 1.0)));
        let entry_bytes = 32.0 + size_of::<S>() as f64 + (size_of::<F>() * setup.map().face_count()) as f64 / nodes;
        setup.reserve("the strategy's tables", entries * entry_bytes)?;
        let empty =
            |_| Entries { slots: FxHashMap::default(), states: vec![], faces: vec![], free: vec![], sweep_at: 64 };
        Ok(Self { routers: (0..setup.node_count()).map(empty).collect(), lifetime, latest: 0 })
    }

    /// The live entry for `key`. Its faces are in the order of [`Router::face_index`].
    #[inline]
    pub fn get(&mut self, router: &Router, key: u32) -> Option<(&mut S, &mut [F])> {
        let entries = &mut self.routers[router.id() as usize];
        let slot = *entries.slots.get(&key)? as usize;
        (router.now() - entries.states[slot].1 <= self.lifetime).then(|| entries.at(slot, degree(router)))
    }

    /// Uses the entry for `key`, making it anew with `first` for each face if there is no live one.
    #[inline]
    pub fn touch(&mut self, router: &Router, key: u32, first: impl Fn(Face) -> F) -> (&mut S, &mut [F]) {
        let (entries, now, lifetime) = (&mut self.routers[router.id() as usize], router.now(), self.lifetime);
        self.latest = now;
        let found = entries.slots.get(&key).map(|&slot| slot as usize);
        let slot = found.unwrap_or_else(|| entries.add(key, degree(router), now.saturating_sub(lifetime)));
        let is_live = now - std::mem::replace(&mut entries.states[slot].1, now) <= lifetime && found.is_some();
        let (state, faces) = entries.at(slot, degree(router));
        if !is_live {
            *state = S::default();
            faces.iter_mut().zip(router.map().faces(router.id())).for_each(|(value, face)| *value = first(face));
        }
        (state, faces)
    }

    /// In no fixed order.
    pub fn live(&self, node: NodeId) -> impl Iterator<Item = (u32, &S, &[F])> {
        let entries = &self.routers[node as usize];
        let degree = entries.faces.len() / entries.states.len().max(1);
        entries.slots.iter().filter_map(move |(&key, &slot)| {
            let (state, used) = &entries.states[slot as usize];
            (self.latest - used <= self.lifetime)
                .then(|| (key, state, &entries.faces[slot as usize * degree..][..degree]))
        })
    }
}

#[inline]
fn degree(router: &Router) -> usize {
    router.map().faces(router.id()).len()
}

impl<S: Default, F: Copy + Default> Entries<S, F> {
    #[inline]
    fn at(&mut self, slot: usize, degree: usize) -> (&mut S, &mut [F]) {
        (&mut self.states[slot].0, &mut self.faces[slot * degree..][..degree])
    }

    fn add(&mut self, key: u32, degree: usize, oldest_live: Time) -> usize {
        if self.slots.len() >= self.sweep_at {
            self.slots.retain(|_, &mut slot| {
                let is_live = self.states[slot as usize].1 >= oldest_live;
                self.free.extend((!is_live).then_some(slot));
                is_live
            });
            self.sweep_at = 2 * self.slots.len().max(32);
        }
        let slot = self.free.pop().unwrap_or_else(|| {
            self.states.push((S::default(), 0));
            self.faces.resize(self.faces.len() + degree, F::default());
            self.states.len() as u32 - 1
        });
        self.slots.insert(key, slot);
        slot as usize
    }
}
