//! Draws from given weights in constant time, by Walker's alias method.

use crate::Random;

#[derive(Debug, Clone)]
pub(super) struct Alias {
    /// For each column: the chance, out of 2^32, of keeping it, and the index to give otherwise.
    columns: Vec<(u32, u32)>,
}

impl Alias {
    /// At least one weight must be positive.
    pub fn new(weights: &[f64]) -> Self {
        let scale = weights.len() as f64 / weights.iter().sum::<f64>();
        let mut heights: Vec<f64> = weights.iter().map(|weight| weight * scale).collect();
        let mut columns: Vec<_> = (0..weights.len() as u32).map(|index| (u32::MAX, index)).collect();
        let (mut short, mut tall): (Vec<_>, Vec<_>) = (0..weights.len()).partition(|&index| heights[index] < 1.0);
        while let (Some(low), Some(&high)) = (short.pop(), tall.last()) {
            columns[low] = ((heights[low] * 4_294_967_296.0) as u32, high as u32);
            heights[high] -= 1.0 - heights[low];
            if heights[high] < 1.0 {
                short.extend(tall.pop());
            }
        }
        Self { columns }
    }

    #[inline]
    pub fn draw(&self, random: &mut Random) -> u32 {
        let bits = random.bits();
        let column = (((bits >> 32) * self.columns.len() as u64) >> 32) as u32;
        let (keep, other) = self.columns[column as usize];
        if (bits as u32) < keep { column } else { other }
    }
}
