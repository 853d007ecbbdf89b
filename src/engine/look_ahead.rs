//! With many packets in flight, their records do not fit the processor's cache. So those of the next event are
//! fetched while this one is handled.

use super::event::Event;
use super::{Engine, Mode};
use crate::collections::prefetch;

/// With fewer, all is at hand anyway.
const MANY_PACKETS: u32 = 128;

impl Engine {
    #[inline(always)]
    pub(super) fn look_ahead(&self, mode: Mode) {
        if cfg!(target_arch = "x86_64") && mode.has(Mode::STRATEGY) && self.in_flight > MANY_PACKETS {
            self.prefetch_next_event();
        }
    }

    #[inline(never)]
    fn prefetch_next_event(&self) {
        let (node, name) = match self.queue.upcoming() {
            Some(Event::Interest(interest)) => {
                self.attempts.get(interest.attempt).inspect(|attempt| attempt.prefetch());
                (interest.node, interest.name)
            }
            Some(Event::Data(data)) => (data.node, data.name),
            _ => return,
        };
        self.pit.prefetch(node, name);
        let node = &self.world.nodes[node as usize];
        node.store.as_ref().inspect(|store| store.prefetch(name));
        prefetch(Some(&node.counters));
    }
}
