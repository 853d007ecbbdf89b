//! The Zipf-Mandelbrot law, drawn exactly and in constant time from a table of about a thousand rows.

use super::alias::Alias;
use crate::Random;

/// Content k is asked for in proportion to (k + q)^-alpha.
#[derive(Debug, Clone)]
pub(crate) struct Popularity {
    alpha: f64,
    q: f64,
    bands: Vec<Band>,
    alias: Alias,
    total_weight: f64,
}

/// A run of ranks of nearly equal weight. A draw picks a band, then a rank in it, and corrects by rejection.
#[derive(Debug, Clone, Copy)]
struct Band {
    first: u32,
    width: u32,
    /// The last rank's weight over the first's: below this a draw is accepted with no power to work out.
    surely_accepted: f64,
}

impl Popularity {
    pub fn new(contents: u32, alpha: f64, q: f64) -> Self {
        let relative = |rank: f64, base: f64| libm::pow((base + q) / (rank + q), alpha);
        let (mut bands, mut envelope, mut total_weight) = (Vec::new(), Vec::new(), 0.0);
        let mut covered = 0;
        while covered < contents {
            let first = covered + 1;
            let width = (first / 64).clamp(1, contents - covered);
            covered += width;
            let (low, high) = (f64::from(first), f64::from(covered));
            bands.push(Band { first, width, surely_accepted: relative(high, low) });
            envelope.push(f64::from(width) * relative(low, 1.0));
            total_weight += f64::from(width) * relative((low + high) / 2.0, 1.0);
        }
        Self { alpha, q, bands, alias: Alias::new(&envelope), total_weight }
    }

    #[inline(always)]
    pub fn draw(&self, random: &mut Random) -> u32 {
        loop {
            let band = self.bands[self.alias.draw(random) as usize];
            let rank = band.first + random.below(band.width);
            let height = random.unit();
            if height < band.surely_accepted || height < self.relative(f64::from(rank), f64::from(band.first)) {
                return rank;
            }
        }
    }

    /// The share of requests that ask for `rank`, to about five digits.
    pub fn share(&self, rank: f64) -> f64 {
        self.relative(rank, 1.0) / self.total_weight
    }

    /// Runs of ranks that are about equally popular: the first rank, how many there are, and the share of each.
    pub fn bands(&self) -> impl Iterator<Item = (u32, u32, f64)> + Clone {
        self.bands
            .iter()
            .map(|band| (band.first, band.width, self.share(f64::from(band.first) + f64::from(band.width - 1) / 2.0)))
    }

    fn relative(&self, rank: f64, base: f64) -> f64 {
        libm::pow((base + self.q) / (rank + self.q), self.alpha)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn draws_pass_a_chi_squared_test_against_the_law() {
        for (alpha, q) in [(0.0, 0.0), (0.8, 0.0), (1.0, 0.7), (1.3, 50.0)] {
            let (contents, draws) = (1000, 2_000_000);
            let (law, mut random) = (Popularity::new(contents, alpha, q), Random::new(1, "test"));
            let mut counts = vec![0.0; contents as usize];
            (0..draws).for_each(|_| counts[law.draw(&mut random) as usize - 1] += 1.0);
            let weights: Vec<f64> = (1..=contents).map(|rank| (f64::from(rank) + q).powf(-alpha)).collect();
            let total: f64 = weights.iter().sum();
            let expected = weights.iter().map(|weight| weight / total * f64::from(draws));
            let statistic: f64 = counts.iter().zip(expected).map(|(seen, due)| (seen - due).powi(2) / due).sum();
            // 999 degrees of freedom: mean 999, deviation 44.7.
            assert!((820.0..1180.0).contains(&statistic), "alpha {alpha}, q {q}: {statistic}");
            assert!((law.share(1.0) * total / weights[0] - 1.0).abs() < 1e-4);
        }
    }

    #[test]
    fn the_table_stays_small_for_the_largest_catalog() {
        assert!(Popularity::new(crate::limits::MAX_CONTENTS, 0.8, 0.0).bands.len() < 1400);
    }
}
