//! Where caches hold whole contents: which chunks each router has had of those that are being downloaded.

use crate::{Name, NodeId};
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;

#[derive(Default)]
pub(super) struct Assemblies(FxHashMap<u32, Content>);

#[derive(Default)]
struct Content {
    open_downloads: u32,
    routers: FxHashMap<NodeId, Chunks>,
}

#[derive(Default)]
struct Chunks {
    /// It has had all before this.
    next: u32,
    later: BTreeSet<u32>,
    /// What the decision said when the last chunk passed, until all have.
    is_wanted: Option<bool>,
}

impl Assemblies {
    pub fn open(&mut self, content: u32) {
        self.0.entry(content).or_default().open_downloads += 1;
    }

    /// Routers drop the loose chunks of a content that nobody downloads any more.
    pub fn close(&mut self, content: u32) {
        let Some(record) = self.0.get_mut(&content) else { return };
        record.open_downloads -= 1;
        if record.open_downloads == 0 {
            self.0.remove(&content);
        }
    }

    /// A chunk, one of `count`, has reached a router. Once the last has and none is missing, this gives whether the
    /// content was wanted then.
    pub fn add(&mut self, node: NodeId, name: Name, count: u32, is_wanted: bool) -> Option<bool> {
        let chunks = self.0.get_mut(&name.content())?.routers.entry(node).or_default();
        if name.chunk() == chunks.next {
            chunks.next += 1;
            while chunks.later.remove(&chunks.next) {
                chunks.next += 1;
            }
        } else if name.chunk() > chunks.next {
            chunks.later.insert(name.chunk());
        }
        if name.chunk() + 1 == count {
            chunks.is_wanted = Some(is_wanted || chunks.is_wanted == Some(true));
        }
        chunks.is_wanted.take_if(|_| chunks.next == count)
    }

    pub fn wipe(&mut self, node: NodeId) {
        self.0.values_mut().for_each(|content| _ = content.routers.remove(&node));
    }

    pub fn bytes(&self) -> usize {
        let routers = self.0.values().flat_map(|content| content.routers.values());
        routers.map(|chunks| 2 * size_of::<Chunks>() + 12 * chunks.later.len()).sum()
    }
}
