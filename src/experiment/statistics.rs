//! Means with 95% intervals by Student's t.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use std::f64::consts::FRAC_PI_2;

/// A mean, and the half-width of its 95% interval, which takes at least two samples.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Estimate {
    pub mean: f64,
    pub ci95: Option<f64>,
}

impl Estimate {
    /// `None` if there are no samples.
    pub fn of(samples: &[f64]) -> Option<Self> {
        let (first, count) = (*samples.first()?, samples.len() as f64);
        // Summing offsets keeps the mean of equal samples exact, and their interval at exactly 0.
        let mean = first + samples.iter().map(|sample| sample - first).sum::<f64>() / count;
        let squares: f64 = samples.iter().map(|sample| (sample - mean) * (sample - mean)).sum();
        let ci95 = (samples.len() > 1)
            .then(|| student_t_95(samples.len() as u32 - 1) * libm::sqrt(squares / (count - 1.0) / count));
        Some(Self { mean, ci95 })
    }
}

/// How many samples would narrow to `wanted` the interval `ci95` that `count` samples gave, if they scatter as much.
pub(super) fn samples_needed(count: usize, ci95: f64, wanted: f64) -> usize {
    let width = |count: usize| student_t_95(count as u32 - 1) / libm::sqrt(count as f64);
    let enough = width(count) * wanted / ci95;
    let (mut too_few, mut plenty) = (count, count << 10);
    while plenty - too_few > 1 {
        let middle = too_few.midpoint(plenty);
        if width(middle) > enough { too_few = middle } else { plenty = middle }
    }
    plenty
}

/// The t for which 95% of Student's distribution lies between -t and t.
fn student_t_95(freedom: u32) -> f64 {
    let n = f64::from(freedom);
    if freedom >= 200 {
        return expansion_in_large_freedom(n);
    }
    let (mut low, mut high) = (0.0, FRAC_PI_2);
    for _ in 0..55 {
        let angle = (low + high) / 2.0;
        if central_mass(angle, freedom) < 0.95 { low = angle } else { high = angle }
    }
    libm::sqrt(n) * libm::tan(high)
}

/// The chance that |T| < sqrt(freedom) tan(angle), by the finite series that a whole number of degrees allows.
fn central_mass(angle: f64, freedom: u32) -> f64 {
    let (sin, cos) = libm::sincos(angle);
    let odd = freedom % 2 == 1;
    let (mut sum, mut term) = (0.0, if odd { cos } else { 1.0 });
    for power in (freedom % 2..freedom - 1).step_by(2) {
        sum += term;
        term *= cos * cos * f64::from(power + 1) / f64::from(power + 2);
    }
    if odd { (angle + sin * sum) / FRAC_PI_2 } else { sin * sum }
}

/// The Cornish-Fisher expansion around the normal quantile, good to eleven digits from 200 degrees on.
fn expansion_in_large_freedom(n: f64) -> f64 {
    const Z: f64 = 1.959_963_984_540_054;
    const Z2: f64 = Z * Z;
    let terms = [
        (Z2 + 1.0) / 4.0,
        ((5.0 * Z2 + 16.0) * Z2 + 3.0) / 96.0,
        (((3.0 * Z2 + 19.0) * Z2 + 17.0) * Z2 - 15.0) / 384.0,
        ((((79.0 * Z2 + 776.0) * Z2 + 1482.0) * Z2 - 1920.0) * Z2 - 945.0) / 92160.0,
    ];
    Z * (1.0 + terms.iter().rev().fold(0.0, |tail, term| (tail + term) / n))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Random;

    #[test]
    fn t_agrees_with_scipy() {
        // scipy.stats.t.ppf(0.975, freedom)
        let known = [
            (1, 12.7062047362),
            (2, 4.3026527297),
            (3, 3.1824463053),
            (4, 2.7764451052),
            (9, 2.2621571628),
            (30, 2.0422724563),
            (199, 1.9719565443),
            (200, 1.9718962236),
            (1000, 1.9623390808),
            (99999, 1.9599877078),
        ];
        for (freedom, t) in known {
            assert!((student_t_95(freedom) - t).abs() < 1e-9, "{freedom}: {}", student_t_95(freedom));
        }
    }

    #[test]
    fn students_sleep_data_give_the_textbook_interval() {
        // The paired differences in "The probable error of a mean" (1908): 1.58, from 0.7001142 to 2.4598858.
        let estimate = Estimate::of(&[1.2, 2.4, 1.3, 1.3, 0.0, 1.0, 1.8, 0.8, 4.6, 1.4]).unwrap();
        assert!((estimate.mean - 1.58).abs() < 1e-12);
        assert!((estimate.ci95.unwrap() - 0.879_885_8).abs() < 1e-7);
    }

    #[test]
    fn too_few_or_equal_samples() {
        assert_eq!(Estimate::of(&[]), None);
        assert_eq!(Estimate::of(&[0.1]), Some(Estimate { mean: 0.1, ci95: None }));
        assert_eq!(Estimate::of(&[0.1; 7]), Some(Estimate { mean: 0.1, ci95: Some(0.0) }));
    }

    #[test]
    fn intervals_cover_the_true_mean_95_times_in_100() {
        let mut random = Random::new(1, "test");
        for count in [2, 3, 10] {
            let covers = |_: &u32| {
                let samples: Vec<f64> = (0..count).map(|_| 1e6 + random.normal()).collect();
                let estimate = Estimate::of(&samples).unwrap();
                (estimate.mean - 1e6).abs() < estimate.ci95.unwrap()
            };
            // Binomial: mean 9,500, deviation 22.
            let covered = (0..10_000).filter(covers).count();
            assert!((9420..=9580).contains(&covered), "{count} samples: {covered}");
        }
    }
}
