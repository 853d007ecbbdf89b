//! D-FIB with a fixed quota, written with the public interface alone. It gives the report of the built-in one.
//!
//! `cargo run --example rebuilt_dfib`

use offpath::cache::LruTable;
use offpath::strategy::{Data, Interest, Needs, Role, Router, Strategy, StrategyPart};
use offpath::{Face, MemoryFiles, Name, NodeId, Part, Parts, Result, Setup};
use schemars::JsonSchema;
use serde::Deserialize;
use serde_json::{Value, json};

/// Routers remember where they sent each chunk, and Interests probe those trails.
#[derive(Deserialize, JsonSchema)]
#[serde(default)]
struct RebuiltDfib {
    /// An Interest may spend its hops to the producer plus this many on hops and probes.
    extra_quota: u32,
    /// The table's size, as a multiple of the router's cache.
    table_ratio: u32,
}

impl Default for RebuiltDfib {
    fn default() -> Self {
        Self { extra_quota: 3, table_ratio: 16 }
    }
}

impl Part for RebuiltDfib {
    const NAME: &'static str = "rebuilt-dfib";
}

impl StrategyPart for RebuiltDfib {
    fn build(&self, setup: &Setup) -> Result<Box<dyn Strategy>> {
        let size = |node: usize| setup.cache_capacity(node as NodeId).saturating_mul(self.table_ratio);
        let sizes: Vec<u32> = (0..setup.node_count()).map(size).collect();
        setup.reserve("the trails", setup.reachable_entries(&sizes) * 100.0)?;
        let tables = sizes.into_iter().map(LruTable::new).collect();
        Ok(Box::new(Trails { extra_quota: self.extra_quota, tables, probes: 0 }))
    }
}

/// An Interest's header is the quota that it has left.
struct Trails {
    extra_quota: u32,
    /// For each router and chunk, the faces that it went down, the newest first.
    tables: Vec<LruTable<Vec<Face>>>,
    probes: u64,
}

impl Trails {
    fn lay(&mut self, router: &Router, name: Name, face: Face) {
        if router.next_hop(router.producer(name)) != Some(face)
            && let Some(faces) = self.tables[router.id() as usize].get_or_insert(router.cache_key(name))
        {
            faces.retain(|&older| older != face);
            faces.insert(0, face);
        }
    }

    fn trails(&mut self, router: &Router, interest: &Interest) -> Vec<Face> {
        let faces = self.tables[router.id() as usize].get(router.cache_key(interest.name));
        faces.into_iter().flatten().map(|face| *face).filter(|&face| Some(face) != interest.from).collect()
    }

    fn go_upstream(&mut self, router: &mut Router, interest: &Interest) {
        let mut left = match interest.from {
            Some(_) => interest.header,
            None => u64::from(router.hops_to(interest.producer) + self.extra_quota),
        };
        for face in self.trails(router, interest).into_iter().take(left as usize) {
            (left, self.probes) = (left - 1, self.probes + 1);
            router.send_copy(face, 0);
        }
        match router.next_hop(interest.producer) {
            Some(face) if left > 0 => router.forward(face, left - 1),
            Some(_) => router.abandon(),
            None => {}
        }
    }
}

impl Strategy for Trails {
    fn needs(&self) -> Needs {
        Needs::UNROUTED
    }

    fn on_interest(&mut self, router: &mut Router, interest: &Interest) {
        if interest.role != Role::Request {
            self.trails(router, interest).first().inspect(|&&face| router.forward(face, 0));
        } else if router.is_measured() {
            self.go_upstream(router, interest);
        }
    }

    fn on_answer(&mut self, router: &mut Router, interest: &Interest) -> u64 {
        if let Some(face) = interest.from.filter(|_| router.id() != interest.producer) {
            self.lay(router, interest.name, face);
        }
        0
    }

    fn on_data(&mut self, router: &mut Router, data: &mut Data) {
        data.downstream.iter().for_each(|&face| self.lay(router, data.name, face));
    }

    fn table_entries(&self, node: NodeId) -> usize {
        self.tables[node as usize].len()
    }

    fn figures(&self, satisfied: u64) -> Vec<(&'static str, Option<f64>)> {
        let each = (satisfied > 0).then(|| self.probes as f64 / satisfied as f64);
        vec![("probes_per_request", each), ("mean_extra_quota", Some(self.extra_quota.into()))]
    }
}

/// All of it but the strategy's own name and parameters.
fn report(strategy: &str) -> Result<Value> {
    let scenario = Parts::builtin().with_strategy::<RebuiltDfib>().scenario(json!({
        "strategy": strategy,
        "catalog": {"contents": 5000},
        "workload": {"rate": 2000, "warmup_requests": 10000, "requests": 10000},
        "cache": {"size": {"chunks": 50}},
        "links": {"loss": 0.01},
    }))?;
    let mut report = offpath::run(&scenario, &MemoryFiles::default())?.as_value().clone();
    report["scenario"]["strategy"].take();
    Ok(report)
}

fn main() -> Result<()> {
    let rebuilt = report("rebuilt-dfib")?;
    assert!(rebuilt["metrics"]["off_path_hit_ratio"].as_f64() > Some(0.05), "its probes find copies");
    assert!(rebuilt == report("dfib")?, "the reports differ");
    println!("the same report, with a hit ratio of {}", rebuilt["metrics"]["hit_ratio"]);
    Ok(())
}
