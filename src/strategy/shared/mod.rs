//! Pieces that several strategies use.

mod face_table;
mod face_timing;
mod flood;
mod holders;
mod hop_limit;

pub(super) use face_table::FaceTable;
pub(super) use face_timing::FaceTiming;
pub(super) use flood::FloodTimes;
pub(super) use holders::Holders;
pub(super) use hop_limit::HopLimit;

use super::Router;
use crate::{Face, NodeId, Setup};

/// Each node's cache size.
pub(super) fn capacities(setup: &Setup) -> Vec<u32> {
    (0..setup.node_count() as NodeId).map(|node| setup.cache_capacity(node)).collect()
}

/// Every node's faces, in the order of [`Face::index`].
pub(super) fn all_faces<'a>(setup: &Setup<'a>) -> impl Iterator<Item = Face> + use<'a> {
    let map = setup.map();
    (0..map.node_count() as NodeId).flat_map(move |node| map.faces(node))
}

/// One of `faces`, each as likely as the others.
pub(super) fn pick(router: &mut Router, mut faces: impl Iterator<Item = Face> + Clone) -> Option<Face> {
    let count = faces.clone().count() as u32;
    faces.nth(router.random().below(count) as usize)
}

/// As [`pick`] among the router's faces but `except`, without a walk over them where all are usable.
#[inline]
pub(super) fn pick_other(router: &mut Router, except: Option<Face>) -> Option<Face> {
    if !router.are_all_faces_usable() {
        return pick(router, router.faces().filter(move |&face| Some(face) != except));
    }
    let faces = router.map().faces(router.id());
    let index = router.random().below((faces.len() - usize::from(except.is_some())) as u32) as usize;
    let is_past = except.is_some_and(|face| index >= router.face_index(face));
    router.face_at(index + usize::from(is_past))
}

/// Sends an Interest towards a node that is not its producer. Where there is no route, it goes on as a plain one.
pub(super) fn head_for(router: &mut Router, target: NodeId, header: u64) {
    if let Some(face) = router.next_hop(target) {
        router.forward(face, header);
        router.explain(|router| format!("on towards {}", router.node_name(target)));
    }
}
