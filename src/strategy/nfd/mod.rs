//! Strategies as NFD 0.7 has them, and what they share: its FIB and its suppression of repeats.

mod best_route;
mod multicast;
mod random;

pub(super) use best_route::BestRoute;
pub(super) use multicast::Multicast;
pub(super) use random::RandomHop;

use super::{Interest, NackReason, Router, Upstream};
use crate::units::MILLISECOND;
use crate::{Face, Time};

const FIRST_SUPPRESSION: Time = 10 * MILLISECOND;
const LONGEST_SUPPRESSION: Time = 250 * MILLISECOND;

/// The neighbours, but for the sender, that have a way on and are at most `extra_hops` further than the best.
pub(super) fn next_hops<'a>(
    router: &Router<'a>,
    interest: &Interest,
    extra_hops: u32,
) -> impl Iterator<Item = Face> + Clone + use<'a> {
    let (map, &Interest { producer, from, .. }) = (router.map(), interest);
    let (routes, limit) = (map.routes_to(producer), router.hops_to(producer) + extra_hops);
    router.faces().filter(move |&face| {
        let is_near = routes[map.neighbour(face) as usize].hops() < limit;
        Some(face) != from && is_near && map.hops_onward(face, producer).is_some()
    })
}

pub(super) fn reject(router: &mut Router) {
    router.reject(NackReason::NoRoute);
    router.explain(|_| "turned down: the FIB has no next hop for it".into());
}

/// Whether an earlier Interest for this name may still bring Data.
pub(super) fn is_repeat(router: &Router) -> bool {
    router.upstreams().iter().any(|upstream| upstream.expires >= router.now() && upstream.nack.is_none())
}

/// The pause doubles with each repeat that was forwarded.
fn is_too_soon(router: &Router, last_sent: Time, sends: u32) -> bool {
    router.now() - last_sent < (FIRST_SUPPRESSION << sends.saturating_sub(1).min(8)).min(LONGEST_SUPPRESSION)
}

/// Whether a repeat is held back, going by all its upstreams together. Those sent at one moment count once.
pub(super) fn suppresses(router: &mut Router) -> bool {
    let upstreams = router.upstreams();
    let last_sent = upstreams.iter().map(|upstream| upstream.sent).max().unwrap_or(0);
    let together = upstreams.windows(2).filter(|pair| pair[0].sent == pair[1].sent).count() as u32;
    let is_held =
        is_too_soon(router, last_sent, upstreams.iter().map(|upstream| upstream.sends).sum::<u32>() - together);
    if is_held {
        router.explain(|_| "waits here: this chunk was asked for a moment ago".into());
    }
    is_held
}

fn upstream<'a>(router: &'a Router, face: Face) -> Option<&'a Upstream> {
    router.upstreams().iter().find(|upstream| upstream.face == face)
}

/// Where a repeat may go: the next hops that have no live Interest, or else the one that was used longest ago.
pub(super) fn for_repeat(router: &Router, next_hops: impl Iterator<Item = Face> + Clone) -> Vec<Face> {
    let is_unused = |&face: &Face| upstream(router, face).is_none_or(|upstream| upstream.expires <= router.now());
    let mut faces: Vec<Face> = next_hops.clone().filter(is_unused).collect();
    if faces.is_empty() {
        faces.extend(next_hops.min_by_key(|&face| upstream(router, face).map(|upstream| upstream.sent)));
    }
    faces
}
