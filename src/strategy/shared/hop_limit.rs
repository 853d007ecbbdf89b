use crate::strategy::{Interest, Router};
use crate::{Face, Name, Setup, Time};

/// Lets an Interest cross its first router's hops to the producer, plus a few. The header holds that limit.
pub(crate) struct HopLimit {
    extra_hops: u32,
    longest_link: Time,
}

impl HopLimit {
    pub fn new(extra_hops: u32, setup: &Setup) -> Self {
        let longest_link = super::all_faces(setup).map(|face| setup.map().link_delay(face)).max().unwrap_or(0);
        Self { extra_hops, longest_link }
    }

    #[inline]
    pub fn of(&self, router: &Router, interest: &Interest) -> u64 {
        match interest.from {
            Some(_) => interest.header,
            None => u64::from(router.hops_to(interest.producer) + self.extra_hops),
        }
    }

    /// The faces, but for the arrival face, behind which the producer is still within the limit.
    #[inline]
    pub fn open_faces<'a>(
        &self,
        router: &Router<'a>,
        interest: &Interest,
    ) -> impl Iterator<Item = Face> + Clone + use<'a> {
        let is_open = self.opening(router, interest);
        router.map().faces(router.id()).filter(move |&face| is_open(face))
    }

    /// Those of them that a FIB could hold: the way on does not come back through this router.
    #[inline]
    pub fn next_hops<'a>(
        &self,
        router: &Router<'a>,
        interest: &Interest,
    ) -> impl Iterator<Item = Face> + Clone + use<'a> {
        let (map, producer, hops_left) = (router.map(), interest.producer, self.hops_left(router, interest));
        self.open_faces(router, interest)
            .filter(move |&face| map.hops_onward(face, producer).is_some_and(|hops| u64::from(hops) < hops_left))
    }

    /// The test for [`Self::open_faces`].
    #[inline]
    pub fn opening<'a>(&self, router: &Router<'a>, interest: &Interest) -> impl Fn(Face) -> bool + Clone + use<'a> {
        let (map, from, hops_left) = (router.map(), interest.from, self.hops_left(router, interest));
        let routes = map.routes_to(interest.producer);
        move |face| {
            let hops = routes[map.neighbour(face) as usize].hops();
            Some(face) != from && u64::from(hops) < hops_left && map.is_usable(face)
        }
    }

    #[inline]
    fn hops_left(&self, router: &Router, interest: &Interest) -> u64 {
        self.of(router, interest).saturating_sub(interest.hops.into())
    }

    /// A round trip over as many of the longest links as the limit allows.
    pub fn longest_round_trip(&self, router: &Router, name: Name) -> Time {
        let producer = router.producer(name);
        let hops = if router.reaches(producer) { router.hops_to(producer) } else { 0 };
        self.longest_link.saturating_mul(2 * Time::from(hops + self.extra_hops))
    }
}
