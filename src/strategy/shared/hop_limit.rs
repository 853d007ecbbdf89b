use crate::strategy::{Interest, Router};
use crate::units::from_ms;
use crate::{Face, Name, Setup, Time};

/// Lets an Interest cross its first router's hops to the producer, plus a few. The header holds that limit.
pub(crate) struct HopLimit {
    extra_hops: u32,
    longest_link: Time,
}

impl HopLimit {
    pub fn new(extra_hops: u32, setup: &Setup) -> Self {
        let longest_ms = setup.network.topology.links.iter().map(|link| link.delay_ms).fold(0.0, f64::max);
        Self { extra_hops, longest_link: from_ms(longest_ms) }
    }

    #[inline]
    pub fn of(&self, router: &Router, interest: &Interest) -> u64 {
        match interest.from {
            Some(_) => interest.header,
            None => u64::from(router.hops_to(interest.producer) + self.extra_hops),
        }
    }

    /// The faces, but for the arrival face, through which the producer is still within the limit.
    #[inline]
    pub fn open_faces<'a>(
        &self,
        router: &Router<'a>,
        interest: &Interest,
    ) -> impl Iterator<Item = Face> + Clone + use<'a> {
        let is_open = self.opening(router, interest);
        router.world.routes.faces.at(router.id()).filter(move |&face| is_open(face))
    }

    /// The test for [`Self::open_faces`].
    #[inline]
    pub fn opening<'a>(&self, router: &Router<'a>, interest: &Interest) -> impl Fn(Face) -> bool + Clone + use<'a> {
        let (routes, from) = (&router.world.routes, interest.from);
        let (tree, hops_left) =
            (routes.towards(interest.producer), self.of(router, interest).saturating_sub(interest.hops.into()));
        move |face| {
            let hops = tree[routes.faces.end(face).neighbour as usize].hops;
            Some(face) != from && u64::from(hops) < hops_left && routes.is_usable(face)
        }
    }

    /// A round trip over as many of the longest links as the limit allows.
    pub fn longest_round_trip(&self, router: &Router, name: Name) -> Time {
        let route = router.world.routes.route(router.id(), router.producer(name));
        if route.exists() { self.longest_link.saturating_mul(2 * Time::from(route.hops + self.extra_hops)) } else { 0 }
    }
}
