//! With many packets in flight, their records do not fit the processor's cache. So those of the next event are
//! fetched while this one is handled.

use super::event::Event;
use super::{Engine, Mode};
use crate::collections::prefetch;
use crate::workload::Request;
use crate::{Name, NodeId};

/// With fewer, all is at hand anyway.
const MANY_PACKETS: u32 = 128;

impl Engine {
    /// For the request that starts next.
    #[inline]
    pub(super) fn prepare_request(&self, Request { consumer, content, .. }: Request) {
        if cfg!(target_arch = "x86_64") {
            let (network, node) = (&self.world.network, self.world.network.consumers[consumer as usize]);
            self.prefetch_cache(node, Name::new(content, 0));
            if self.in_flight > MANY_PACKETS {
                self.world.routes.prefetch_route(node, network.contents.producer(content));
            }
        }
    }

    /// For an Interest that is about to set out. Among few packets its turn comes soon.
    #[inline]
    pub(super) fn prepare_look_up(&self, node: NodeId, name: Name) {
        if cfg!(target_arch = "x86_64") && self.in_flight <= MANY_PACKETS {
            self.prefetch_cache(node, name);
        }
    }

    #[inline(always)]
    pub(super) fn look_ahead(&self, mode: Mode) {
        if cfg!(target_arch = "x86_64") && self.in_flight > MANY_PACKETS {
            self.prefetch_next_event(mode);
        }
    }

    #[inline(always)]
    fn prefetch_next_event(&self, mode: Mode) {
        let (node, name) = match self.queue.upcoming() {
            Some(Event::Interest(interest)) => {
                if mode.has(Mode::TIMEOUTS) {
                    self.attempts.get(interest.attempt).inspect(|attempt| attempt.prefetch());
                }
                self.world.routes.prefetch_next(interest.node, interest.producer);
                (interest.node, interest.name)
            }
            Some(Event::Data(data)) => {
                self.pit.prefetch_slot(data.likely_entry);
                (data.node, data.name)
            }
            _ => return,
        };
        self.pit.prefetch(node, name);
        self.prefetch_cache(node, name);
        prefetch(Some(&self.world.nodes[node as usize].counters));
    }

    #[inline(always)]
    fn prefetch_cache(&self, node: NodeId, name: Name) {
        self.world.nodes[node as usize].store.as_ref().inspect(|store| store.prefetch(name));
    }
}
