//! The contents: how many there are, how large each is, and where its original lives.

use crate::limits::{MAX_CHUNKS, MAX_CONTENTS};
use crate::{NodeId, Random};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use std::cell::OnceCell;

/// Up to this many contents the mean size is exact, so that a cache of the whole catalog's size holds it.
const MOST_SIZES_SUMMED: u32 = 1 << 20;

#[derive(Clone, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub(crate) struct Catalog {
    /// How many contents there are. A trace sets this itself.
    #[schemars(range(min = 1, max = MAX_CONTENTS))]
    pub contents: u32,
    /// The chunks in one content. Each travels as one Data packet.
    #[schemars(range(min = 1, max = MAX_CHUNKS))]
    pub chunks: u32,
    /// Above 0, sizes vary: they are normal with this standard deviation, and cut off below at one chunk.
    #[schemars(range(min = 0, max = MAX_CHUNKS))]
    pub chunks_deviation: f64,
    /// The size of a Data packet, which matters for bandwidth and link load.
    #[schemars(range(min = 1, max = 1_000_000_000))]
    pub chunk_bytes: u32,
    /// How long after its arrival a cached copy may answer. For ever by default.
    #[schemars(range(min = 0, max = 1e9))]
    pub freshness_s: Option<f64>,
}

impl Default for Catalog {
    fn default() -> Self {
        Self { contents: 100_000, chunks: 1, chunks_deviation: 0.0, chunk_bytes: 1024, freshness_s: None }
    }
}

/// How contents are shared out among the producers.
#[derive(Clone, Copy)]
pub(crate) enum Placement {
    InTurn,
    /// Local contents live at a random producer, and the others at the last one.
    LocalOrExternal {
        local_share: f64,
    },
}

/// Works out each content's size and producer on demand, so a large catalog takes no memory.
pub(crate) struct Contents {
    pub catalog: Catalog,
    pub producers: Vec<NodeId>,
    /// The size of each content, where a trace gives them.
    pub traced_chunks: Option<Vec<u32>>,
    placement: Placement,
    seed: u64,
    size_salt: u64,
    placement_salt: u64,
    mean_drawn_chunks: OnceCell<f64>,
}

impl Contents {
    pub fn new(catalog: &Catalog, producers: Vec<NodeId>, placement: Placement, seed: u64) -> Self {
        let mut salts = Random::new(seed, "catalog");
        let (size_salt, placement_salt) = (salts.bits(), salts.bits());
        let (catalog, mean_drawn_chunks) = (catalog.clone(), OnceCell::new());
        Self { catalog, producers, traced_chunks: None, placement, seed, size_salt, placement_salt, mean_drawn_chunks }
    }

    /// Takes the number of contents, and perhaps their sizes, from a trace.
    pub fn follow_trace(&mut self, contents: u32, chunks: Option<Vec<u32>>) {
        (self.catalog.contents, self.traced_chunks) = (contents, chunks);
        self.mean_drawn_chunks.take();
    }

    #[inline]
    pub fn chunks(&self, content: u32) -> u32 {
        if let Some(sizes) = &self.traced_chunks {
            return sizes[content as usize - 1];
        }
        let Catalog { chunks, chunks_deviation, .. } = self.catalog;
        if chunks_deviation == 0.0 {
            return chunks;
        }
        let size = f64::from(chunks) + chunks_deviation * Random::for_item(self.size_salt, content.into()).normal();
        ((size + 0.5) as u32).clamp(1, MAX_CHUNKS)
    }

    #[inline]
    pub fn producer(&self, content: u32) -> NodeId {
        self.producers[self.producer_index(content)]
    }

    /// A place in `producers`.
    #[inline]
    pub fn producer_index(&self, content: u32) -> usize {
        let count = self.producers.len() as u32;
        let index = match self.placement {
            Placement::InTurn if count == 1 => 0,
            Placement::InTurn => (content - 1) % count,
            Placement::LocalOrExternal { .. } if self.is_external(content) => count - 1,
            Placement::LocalOrExternal { .. } => Random::for_item(self.placement_salt, content.into()).below(count - 1),
        };
        index as usize
    }

    pub fn is_external(&self, content: u32) -> bool {
        match self.placement {
            Placement::InTurn => false,
            Placement::LocalOrExternal { local_share } => {
                !super::is_local(self.seed, content, self.catalog.contents, local_share)
            }
        }
    }

    /// The server that stands for the world outside, if there is one.
    pub fn external_producer(&self) -> Option<NodeId> {
        self.producers.last().copied().filter(|_| matches!(self.placement, Placement::LocalOrExternal { .. }))
    }

    pub fn mean_chunks(&self) -> f64 {
        match &self.traced_chunks {
            Some(sizes) => sizes.iter().map(|&size| f64::from(size)).sum::<f64>() / sizes.len() as f64,
            None if self.catalog.chunks_deviation == 0.0 => f64::from(self.catalog.chunks),
            // Cutting sizes off at one chunk raises their mean.
            None => *self.mean_drawn_chunks.get_or_init(|| {
                let count = self.catalog.contents.min(MOST_SIZES_SUMMED);
                (1..=count).map(|content| f64::from(self.chunks(content))).sum::<f64>() / f64::from(count)
            }),
        }
    }

    /// The cache entries that the whole catalog would fill.
    pub fn entries(&self, whole_contents: bool) -> f64 {
        f64::from(self.catalog.contents) * if whole_contents { 1.0 } else { self.mean_chunks() }
    }
}
