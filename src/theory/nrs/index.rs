//! Ranks contents by their indexing gain, at a cost that hardly grows with the catalog.

use super::classes::Class;
use super::costs::{Choice, Model};
use crate::theory::che;

/// Up to this rank each content is worked out alone. Beyond it a band spans a 64th of its first rank.
const SINGLE_RANKS: u32 = 2048;
/// In a wider band, which takes a catalog of over a million, the origins of this many contents stand for the rest.
const COUNTED_RANKS: u32 = 16_384;

/// Contents of one class and nearly equal popularity. Arrays hold local contents first, then external ones.
pub(crate) struct Band {
    pub first: u32,
    pub last: u32,
    pub class: Class,
    pub share: f64,
    pub availability: f64,
    pub choices: [Choice; 2],
    pub counts: [u32; 2],
}

/// The contents of one band and one origin, which have the same gain.
pub(super) struct Group {
    pub band: usize,
    pub origin: usize,
}

/// The contents that are indexed.
pub(crate) struct Index(Vec<IndexedBand>);

struct IndexedBand {
    last: u32,
    /// The last rank that is indexed, of each origin.
    cutoffs: [u32; 2],
    update_share: f64,
}

impl Index {
    /// `None` if the content is not indexed; otherwise the share of its cache changes that are sent as updates.
    pub fn update_share(&self, content: u32, external: bool) -> Option<f64> {
        let band = self.0.get(self.0.partition_point(|band| band.last < content))?;
        (content <= band.cutoffs[usize::from(external)]).then_some(band.update_share)
    }
}

impl Model<'_> {
    /// Indexes the first ⌊Kω⌋ contents by gain, even where that gain is negative.
    pub fn index(&self, is_external: &dyn Fn(u32) -> bool) -> Index {
        let bands = self.bands(is_external);
        let entry = |band: &Band| IndexedBand {
            last: band.last,
            cutoffs: [0; 2],
            update_share: self.update_share(band.availability),
        };
        let mut entries: Vec<IndexedBand> = bands.iter().map(entry).collect();
        let mut room = self.index_limit();
        for Group { band, origin } in by_gain(&bands) {
            let Band { first, last, counts, .. } = bands[band];
            if counts[origin] > room {
                let mut of_origin = (first..=last).filter(|&rank| usize::from(is_external(rank)) == origin);
                entries[band].cutoffs[origin] = if last - first < COUNTED_RANKS {
                    of_origin.nth(room as usize).map_or(last, |left_out| left_out - 1)
                } else {
                    first - 1 + (u64::from(last - first + 1) * u64::from(room) / u64::from(counts[origin])) as u32
                };
                break;
            }
            entries[band].cutoffs[origin] = last;
            room -= counts[origin];
        }
        Index(entries)
    }

    pub(crate) fn bands(&self, is_external: &dyn Fn(u32) -> bool) -> Vec<Band> {
        let lifetime = che::characteristic_requests(self.popularity, self.cache_size);
        let mut bands = Vec::new();
        let mut last = 0;
        for class in Class::ALL {
            while last < class.last_rank(self.contents) {
                let first = last + 1;
                let width =
                    if first <= SINGLE_RANKS { 1 } else { (first / 64).min(class.last_rank(self.contents) - last) };
                last += width;
                let share = self.popularity.share((f64::from(first) + f64::from(last)) / 2.0);
                let availability = che::availability(share, lifetime);
                let counted = width.min(COUNTED_RANKS);
                let found = (first..first + counted).filter(|&rank| is_external(rank)).count() as u64;
                let external = (found * u64::from(width) / u64::from(counted)) as u32;
                let (choices, counts) = (self.choices(share, availability), [width - external, external]);
                bands.push(Band { first, last, class, share, availability, choices, counts });
            }
        }
        bands
    }
}

/// From the highest gain down; among equals, the more popular first.
pub(super) fn by_gain(bands: &[Band]) -> impl Iterator<Item = Group> + use<> {
    // Whole-number keys share their sorting code with the rest of the crate, which keeps the wasm small.
    let descending = |gain: f64| if gain < 0.0 { gain.to_bits() } else { i64::MAX as u64 - gain.abs().to_bits() };
    let gains = bands.iter().flat_map(|band| band.choices).map(Choice::gain);
    let mut keys: Vec<(u64, u32)> = gains.map(descending).zip(0..).collect();
    keys.sort_unstable();
    keys.into_iter().map(|(_, group)| Group { band: group as usize / 2, origin: group as usize % 2 })
}
