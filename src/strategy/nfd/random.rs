use crate::strategy::shared::pick;
use crate::strategy::{Interest, Needs, Router, Strategy};

/// To one next hop, drawn anew for every Interest. It holds none back.
pub(crate) struct RandomHop {
    pub extra_hops: u32,
}

impl Strategy for RandomHop {
    fn needs(&self) -> Needs {
        Needs::NFD
    }

    fn on_interest(&mut self, router: &mut Router, interest: &Interest) {
        let Some(face) = pick(router, super::next_hops(router, interest, self.extra_hops)) else {
            return super::reject(router);
        };
        router.forward(face, 0);
        router.explain(|router| format!("draws {} at random", router.neighbour_name(face)));
    }
}
