//! The catalog as a few hundred groups of cache entries that are alike in demand and producer.

use crate::NodeId;
use crate::network::Contents;
use crate::workload::Law;
use rustc_hash::FxHashMap;

/// A run of contents up to this long is counted one by one, and a longer one is sampled.
const LONGEST_COUNTED: u32 = 512;
const SAMPLES: u32 = 128;
/// Popularity within a group differs by this share at first, and by more until the groups are few enough.
const FINEST_STEP: f64 = 0.06;
const COARSEST_STEP: f64 = 0.5;
/// Past this many times all the caches, contents are not worth telling apart.
const TAIL: f64 = 30.0;

pub(super) struct Group {
    pub producer: NodeId,
    pub entries: u64,
    /// For each consumer, the share of all requests for chunks that it sends for one entry, on average.
    pub demand: Vec<f64>,
    /// The least and the most that an entry is asked for, as multiples of that average.
    pub spread: [f64; 2],
    /// Whether one law alone asks for it, so that its entries differ in nothing but a factor.
    pub has_one_law: bool,
    /// The contents that were counted one by one, the most popular first, each with its entries.
    pub members: Vec<(u32, u32)>,
}

/// One content, which may stand for several of its neighbours.
struct Sample {
    content: u32,
    stands_for: f64,
    producer: NodeId,
    entries: u32,
    /// For each law, how often one entry is asked for.
    rates: Vec<f64>,
}

impl Sample {
    fn rate(&self) -> f64 {
        self.rates.iter().sum()
    }

    fn total_entries(&self) -> f64 {
        self.stands_for * f64::from(self.entries)
    }
}

/// The demand during a stretch of the run in which it does not change.
pub(super) struct Phase<'a> {
    pub laws: &'a [Law],
    /// For each law, how far its popularity has shifted.
    pub shifts: Vec<u32>,
    pub contents: &'a Contents,
    pub whole_contents: bool,
}

impl Phase<'_> {
    /// Aims at no more than `most` groups. `capacity` is that of all caches together.
    pub fn groups(&self, capacity: f64, most: usize) -> Vec<Group> {
        let mut samples = self.samples();
        samples.sort_by(|a, b| b.rate().total_cmp(&a.rate()));
        let mut passed = 0.0;
        let tail = samples.iter().find(|sample| {
            passed += sample.total_entries();
            passed > TAIL * capacity
        });
        let floor = tail.map_or(0.0, Sample::rate).max(f64::MIN_POSITIVE);
        let mut step = FINEST_STEP;
        let mut sets = alike(&samples, floor, step);
        while sets.len() > most && step < COARSEST_STEP {
            step *= 1.6;
            sets = alike(&samples, floor, step);
        }
        let total: f64 = samples.iter().map(|sample| sample.total_entries() * sample.rate()).sum();
        sets.iter().map(|set| self.group(set, total)).collect()
    }

    fn samples(&self) -> Vec<Sample> {
        // A whole number of rounds, as contents are dealt to the producers in turn.
        let most = SAMPLES.next_multiple_of(self.contents.producers.len() as u32);
        let mut samples = Vec::new();
        for run in self.cuts().windows(2) {
            let (first, width) = (run[0], run[1] - run[0]);
            let count = if width <= LONGEST_COUNTED.max(most) { width } else { most };
            let stands_for = f64::from(width) / f64::from(count);
            for index in 0..count {
                let content = first + index;
                let place = f64::from(first) + (f64::from(index) + 0.5) * stands_for - 0.5;
                let chunks = self.contents.chunks(content);
                let (entries, chunks_each) = if self.whole_contents { (1, chunks) } else { (chunks, 1) };
                let rates = self.chances(place).map(|chance| chance * f64::from(chunks_each)).collect();
                samples.push(Sample { content, stands_for, producer: self.contents.producer(content), entries, rates });
            }
        }
        samples.retain(|sample| sample.rate() > 0.0);
        samples
    }

    /// Content numbers between which every law is nearly flat.
    fn cuts(&self) -> Vec<u32> {
        let mut cuts = Vec::new();
        for (law, &shift) in self.laws.iter().zip(&self.shifts) {
            let offset = |rank: u32| ((u64::from(rank - 1) + u64::from(shift)) % u64::from(law.contents)) as u32;
            cuts.extend(law.popularity.bands().map(|(rank, ..)| law.first_content + offset(rank)));
            cuts.extend([law.first_content, law.first_content + law.contents]);
        }
        cuts.sort_unstable();
        cuts.dedup();
        cuts
    }

    /// For each law, the chance that a request follows it and asks for the content at `place`.
    fn chances(&self, place: f64) -> impl Iterator<Item = f64> {
        self.laws.iter().zip(&self.shifts).map(move |(law, &shift)| {
            let (offset, count) = (place - f64::from(law.first_content), f64::from(law.contents));
            if !(0.0..count).contains(&offset) {
                return 0.0;
            }
            let unshifted = offset - f64::from(shift % law.contents);
            law.share * law.popularity.share(1.0 + if unshifted < 0.0 { unshifted + count } else { unshifted })
        })
    }

    fn group(&self, set: &[&Sample], total_rate: f64) -> Group {
        let entries = libm::round(set.iter().map(|sample| sample.total_entries()).sum()).max(1.0);
        let (mut demand, mut spread) = (vec![0.0; self.laws[0].consumer_weights.len()], [1.0_f64; 2]);
        for (index, law) in self.laws.iter().enumerate() {
            let mean = set.iter().map(|sample| sample.total_entries() * sample.rates[index]).sum::<f64>() / entries;
            for ratio in set.iter().filter(|_| mean > 0.0).map(|sample| sample.rates[index] / mean) {
                spread = [spread[0].min(ratio), spread[1].max(ratio)];
            }
            let scale = mean / total_rate / law.consumer_weights.iter().sum::<f64>();
            demand.iter_mut().zip(&law.consumer_weights).for_each(|(sum, weight)| *sum += scale * weight);
        }
        let counted = set.iter().take_while(|sample| sample.stands_for == 1.0);
        let members = counted.map(|sample| (sample.content, sample.entries)).collect();
        let has_one_law = set[0].rates.iter().filter(|&&rate| rate > 0.0).count() == 1;
        Group { producer: set[0].producer, entries: entries as u64, demand, spread, has_one_law, members }
    }
}

/// Sorts samples into sets of one producer, whose rates under each law differ by at most the share `step`.
fn alike(samples: &[Sample], floor: f64, step: f64) -> Vec<Vec<&Sample>> {
    let (mut places, mut sets) = (FxHashMap::<Vec<i64>, usize>::default(), Vec::<Vec<&Sample>>::new());
    let (per_level, mut key) = (libm::log1p(step), Vec::new());
    for sample in samples {
        key.clear();
        key.push(sample.producer.into());
        key.extend(sample.rates.iter().map(|&rate| match rate {
            0.0 => i64::MIN,
            _ => ((libm::log(rate.max(floor)) - libm::log(floor)) / per_level) as i64,
        }));
        let place = places.get(&key).copied().unwrap_or_else(|| {
            places.insert(key.clone(), sets.len());
            sets.push(Vec::new());
            sets.len() - 1
        });
        sets[place].push(sample);
    }
    sets
}
