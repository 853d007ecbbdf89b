//! Percentiles in fixed memory.

use crate::Time;

/// Each doubling of the latency is split into 2^8 bins, so a percentile is at most 0.4% too high.
const PRECISION_BITS: u32 = 8;

#[derive(Default)]
pub(crate) struct Histogram {
    /// The count and the largest value in each bin. The latter makes a percentile a latency that really occurred.
    bins: Vec<(u64, Time)>,
}

impl Histogram {
    #[inline]
    pub fn add(&mut self, value: Time) {
        let shift = (value | 1 << PRECISION_BITS).ilog2() - PRECISION_BITS;
        let index = ((shift as usize) << PRECISION_BITS) + (value >> shift) as usize;
        if index >= self.bins.len() {
            self.bins.resize(index + 1, (0, 0));
        }
        let (count, largest) = &mut self.bins[index];
        *count += 1;
        *largest = value.max(*largest);
    }

    /// For each of 0 to 100 per cent, the least value that so many are at or below. Empty if nothing was added.
    pub fn percentiles(&self) -> Vec<Time> {
        let total: u64 = self.bins.iter().map(|(count, _)| count).sum();
        let (mut percentiles, mut seen) = (Vec::new(), 0);
        for &(count, largest) in self.bins.iter().filter(|(count, _)| *count > 0) {
            seen += count;
            percentiles.resize((u128::from(seen) * 100 / u128::from(total)) as usize + 1, largest);
        }
        percentiles
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn percentiles_are_those_of_the_sorted_values_to_within_a_bin() {
        let mut random = crate::Random::new(1, "histogram");
        let mut values: Vec<Time> = (0..5000).map(|_| (random.exponential() * 3e7) as Time).collect();
        let mut histogram = Histogram::default();
        values.iter().for_each(|&value| histogram.add(value));
        values.sort_unstable();
        for (percent, &found) in histogram.percentiles().iter().enumerate().skip(1) {
            let exact = values[percent * 50 - 1];
            assert!(found >= exact && found - exact <= exact / 256, "{percent}%: {found} for {exact}");
        }
        assert_eq!(histogram.percentiles().len(), 101);
    }
}
