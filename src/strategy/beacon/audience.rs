//! Where the demand is, as one router has learnt it, and what a copy would save it.

use super::atlas::{Atlas, Column, LANES, column};
use crate::{Map, NodeId};
use smallvec::SmallVec;

/// Shares are worked out anew after this many witnesses, and then whenever their number has doubled.
const FIRST_REVIEW: f32 = 16.0;
/// Witnesses fade once there are this many for each node.
const WITNESSES_PER_NODE: f32 = 128.0;
/// Routers are taken to ask equally often until their counts vary this many times as much as chance would have it.
const UNEVEN: f32 = 1.5;
/// What a copy is taken to save, in nanoseconds, where there is no way to any other.
const MOST_SAVED: f32 = 1e10;
/// Lengths that differ by this share are equal but for rounding.
const ROUNDING: f32 = 4.0 * f32::EPSILON;

/// What a copy at one router would do, for each request that the whole network makes for its name.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Appraisal {
    /// The length that it saves.
    pub saving: f32,
    /// The share of the requests that it draws.
    pub drawn: f32,
    /// The length that it adds while it is stale.
    pub detour: f32,
    /// The share that passes there on its way to the producer, if there is no copy there.
    pub passing: f32,
}

#[derive(Default)]
pub(super) struct Audience {
    /// How often each node has been named as a witness.
    named: Vec<f32>,
    witnesses: f32,
    next_review: f32,
    /// Each router's share of the demand.
    shares: Column,
    /// For each node, a copy at this router if that node had the only other one; a negative saving until it is needed.
    pub against: Vec<Appraisal>,
}

impl Audience {
    pub const BYTES_PER_NODE: usize = 2 * size_of::<f32>() + size_of::<Appraisal>();

    pub fn new(map: Map) -> Self {
        let mut audience = Self { named: vec![0.0; map.node_count()], ..Self::default() };
        audience.review(map);
        audience
    }

    /// Returns whether it is time for a review.
    #[inline]
    pub fn note(&mut self, witness: NodeId) -> bool {
        self.named[witness as usize] += 1.0;
        self.witnesses += 1.0;
        self.witnesses >= self.next_review
    }

    /// Draws the counts towards their mean, by as much of their spread as chance explains.
    pub fn review(&mut self, map: Map) {
        let counts = &self.named[..map.router_count()];
        let (routers, witnesses) = (counts.len() as f32, self.witnesses.max(1.0));
        let mean = self.witnesses / routers;
        let variance = counts.iter().map(|count| (count - mean) * (count - mean)).sum::<f32>() / routers;
        let trust = if variance > UNEVEN * mean { 1.0 - mean / variance } else { 0.0 };
        self.shares = column(counts.iter().map(|count| (1.0 - trust) / routers + trust * count / witnesses));
        self.against = vec![Appraisal { saving: -1.0, ..Appraisal::default() }; self.named.len()];
        if self.witnesses >= WITNESSES_PER_NODE * self.named.len() as f32 {
            self.named.iter_mut().for_each(|count| *count /= 2.0);
            self.witnesses /= 2.0;
        }
        self.next_review = FIRST_REVIEW.max(2.0 * self.witnesses);
    }

    /// A copy at `site`, which lies `onward` from the producer. Of two that are as near, the lower number is asked.
    pub fn appraise(&self, atlas: &Atlas, site: NodeId, producer: NodeId, holders: &[u16], onward: f32) -> Appraisal {
        let edge = |rival: NodeId| if rival < site { 1.0 - ROUNDING } else { 1.0 };
        let rivals: SmallVec<[_; 32]> =
            holders.iter().map(|&it| (atlas.lengths_to(it.into()), edge(it.into()))).collect();
        let rows = self.shares.iter().zip(atlas.lengths_to(site)).zip(atlas.lengths_to(producer));
        let least = |a: f32, b: f32| if a < b { a } else { b };
        let [mut saving, mut drawn, mut detour, mut passing] = [[0.0; LANES]; 4];
        for (row, ((shares, near), far)) in rows.enumerate() {
            let mut other = *far;
            for &(lengths, edge) in &rivals {
                let lengths = &lengths[row];
                (0..LANES).for_each(|lane| other[lane] = least(other[lane], edge * lengths[lane]));
            }
            for lane in 0..LANES {
                let (near, far, other) = (near[lane], far[lane], other[lane]);
                let share = if near <= other { shares[lane] } else { 0.0 };
                saving[lane] += share * least(other - near, MOST_SAVED);
                drawn[lane] += if near < far { share } else { 0.0 };
                detour[lane] += share * least(near + onward - other, MOST_SAVED);
                passing[lane] += if near + onward <= other * (1.0 + 2.0 * ROUNDING) { share } else { 0.0 };
            }
        }
        let [saving, drawn, detour, passing] = [saving, drawn, detour, passing].map(|lanes| lanes.iter().sum::<f32>());
        Appraisal { saving, drawn, detour: detour.max(0.0), passing }
    }
}
