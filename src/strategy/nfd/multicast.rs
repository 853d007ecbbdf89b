use crate::strategy::{Interest, Needs, Router, Strategy};

/// To every next hop, each of which suppresses repeats by itself.
pub(crate) struct Multicast {
    pub extra_hops: u32,
}

impl Strategy for Multicast {
    fn needs(&self) -> Needs {
        Needs::NFD
    }

    fn on_interest(&mut self, router: &mut Router, interest: &Interest) {
        let next_hops = super::next_hops(router, interest, self.extra_hops);
        if next_hops.clone().next().is_none() {
            return super::reject(router);
        }
        for face in next_hops {
            if super::upstream(router, face).is_none_or(|used| !super::is_too_soon(router, used.sent, used.sends)) {
                router.forward(face, 0);
            }
        }
        router.explain(|_| "to every next hop that was not asked a moment ago".into());
    }
}
