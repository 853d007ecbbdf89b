use crate::strategy::{Interest, Needs, Router, Strategy, StrategyPart};
use crate::{Face, Part, Result, Setup};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// NFD's default. A new Interest goes to the cheapest next hop. A repeat or a retry is held back for 10 ms, and after
/// that goes to a next hop that has not been tried.
#[derive(Clone, Default, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[schemars(title = "Best route (NFD)")]
pub(crate) struct BestRoute {
    /// How many of the cheapest loop-free next hops the FIB holds. All by default.
    #[schemars(range(min = 1))]
    next_hops: Option<u32>,
}

impl Part for BestRoute {
    const NAME: &'static str = "best-route";
}

impl StrategyPart for BestRoute {
    fn build(&self, _: &Setup) -> Result<Box<dyn Strategy>> {
        Ok(Box::new(self.clone()))
    }
}

impl BestRoute {
    pub fn with_one_next_hop() -> Self {
        Self { next_hops: Some(1) }
    }

    /// The cheapest first. A neighbour is loop-free if its own route does not come back here.
    fn fib(&self, router: &Router, interest: &Interest) -> Vec<Face> {
        let (map, producer) = (router.map(), interest.producer);
        let routes = map.routes_to(producer);
        let first = routes[router.id() as usize].next_hop();
        let mut others: Vec<Face> = map.faces(router.id()).filter(|&face| Some(face) != first).collect();
        others.retain(|&face| {
            let neighbour = map.neighbour(face);
            self.next_hops != Some(1)
                && routes[neighbour as usize].exists()
                && !map.passes(neighbour, producer, router.id())
        });
        let cheapest = std::iter::from_fn(|| {
            let index = (0..others.len()).min_by_key(|&index| map.cost_via(others[index], producer))?;
            Some(others.remove(index))
        });
        let fib = first.into_iter().chain(cheapest).take(self.next_hops.map_or(usize::MAX, |count| count as usize));
        fib.filter(|&face| Some(face) != interest.from && map.is_usable(face)).collect()
    }
}

impl Strategy for BestRoute {
    fn needs(&self) -> Needs {
        Needs::NFD
    }

    fn on_interest(&mut self, router: &mut Router, interest: &Interest) {
        if !super::is_repeat(router) {
            let usual = router.next_hop(interest.producer).filter(|&face| Some(face) != interest.from);
            let Some(face) = usual.or_else(|| self.fib(router, interest).first().copied()) else {
                return super::reject(router);
            };
            router.forward(face, 0);
            router.explain(|router| format!("to the cheapest next hop, {}", router.neighbour_name(face)));
        } else if !super::suppresses(router)
            && let Some(&face) = super::for_repeat(router, self.fib(router, interest).into_iter()).first()
        {
            router.forward(face, 0);
            router.explain(|router| format!("a repeat, which goes to {}", router.neighbour_name(face)));
        }
    }
}
