//! A look inside the routers of a paused run.

use super::pit::{Entry, Rank};
use super::{Mode, Simulation};
use crate::events::Subject;
use crate::strategy::Table;
use crate::{Name, NodeId};
use serde_json::{Value, json};

impl Simulation {
    /// A router's cache, PIT and the strategy's own table, each cut to its first rows, which are those of the
    /// `followed` content; 0 follows none. `None` if there is no such node.
    pub(crate) fn router_state(&mut self, node: NodeId, followed: u32) -> Option<Value> {
        let engine = &mut self.engine;
        engine.world.nodes.get(node as usize)?;
        let table = engine.notify(Subject { name: Name::new(followed, 0), ..engine.at(node) }, |strategy, router| {
            strategy.table(router)
        });
        let store = engine.world.nodes[node as usize].store.as_ref();
        let placed = engine.world.placed.iter().filter(|(at, _)| *at == node);
        let placed = Table::rows_following(followed, placed.map(|&(_, content)| (Name::new(content, 0), ())));
        let placed = placed.map(|(name, ())| format!("/{}", name.content()));
        let stored =
            Table::rows_following(followed, store.iter().flat_map(|store| store.names()).map(|name| (name, ())));
        let names: Vec<String> = placed.chain(stored.map(|(name, ())| name.to_string())).collect();
        let cache = json!({
            "capacity": store.map_or(0, |store| store.capacity()),
            "entries": store.map_or(0, |store| store.len()),
            "names": names,
        });
        Some(json!({ "cache": cache, "pit": self.pit_table(node, followed), "table": table }))
    }

    /// The nodes that hold a copy of the content's first chunk. Its producer is not one of them.
    pub(crate) fn holders(&self, content: u32) -> Vec<NodeId> {
        let world = &self.engine.world;
        (0..world.network.node_count()).filter(|&node| world.holds(node, Name::new(content, 0))).collect()
    }

    fn pit_table(&self, node: NodeId, followed: u32) -> Table {
        let (world, pit) = (&self.engine.world, &self.engine.pit);
        let neighbour = |face| world.network.name(world.routes.faces.end(face).neighbour);
        let row = |(_, (slot, entry)): (Name, (u32, &Entry))| {
            let waiters: Vec<_> = match self.engine.mode.has(Mode::NFD) {
                true => self.engine.records[slot as usize].ins.iter().map(|record| record.waiter).collect(),
                false => std::iter::once(entry.first).chain(pit.others(entry)).collect(),
            };
            let waiting: Vec<&str> =
                waiters.iter().map(|waiter| waiter.source.face().map_or("consumer", neighbour)).collect();
            let sent = match entry.sent {
                Rank::Nothing => "not yet".into(),
                Rank::Probe => "probes only".into(),
                Rank::Request | Rank::Plain => format!("to {}", entry.sent_on.face().map_or("", neighbour)),
            };
            vec![entry.name.to_string(), waiting.join(", "), sent]
        };
        let slots = pit.slots_at(node);
        let entries = slots.iter().filter_map(|&slot| pit.live(slot).map(|entry| (entry.name, (slot, entry))));
        let rows = Table::rows_following(followed, entries).map(row);
        Table::new("PIT", &["Name", "Waiting", "Sent"], slots.len(), rows)
    }
}
