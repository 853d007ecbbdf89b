//! A router's Q values for one content: its first values, but for those that it has learned.

use super::first_values::FirstValue;

const FEW: usize = 3;

/// Faces are given by [`crate::strategy::Router::face_index`].
pub(super) enum Learned {
    Few {
        count: u8,
        faces: [u16; FEW],
        values: [f64; FEW],
    },
    /// A value for every face.
    All(Box<[f64]>),
}

impl Default for Learned {
    fn default() -> Self {
        Self::Few { count: 0, faces: [0; FEW], values: [0.0; FEW] }
    }
}

pub(super) struct QValues<'a> {
    pub first: &'a [FirstValue],
    pub learned: &'a Learned,
}

impl Learned {
    #[inline]
    pub fn set(&mut self, first: &[FirstValue], face: usize, value: f64) {
        match self {
            Self::All(values) => values[face] = value,
            Self::Few { count, faces, values } => {
                let known = faces[..usize::from(*count)].iter().position(|&it| usize::from(it) == face);
                match (known, u16::try_from(face)) {
                    (Some(place), _) => values[place] = value,
                    _ if value == first[face].q => {}
                    (None, Ok(face)) if usize::from(*count) < FEW => {
                        (faces[usize::from(*count)], values[usize::from(*count)]) = (face, value);
                        *count += 1;
                    }
                    _ => {
                        let mut all: Box<[f64]> = QValues { first, learned: self }.iter().collect();
                        all[face] = value;
                        *self = Self::All(all);
                    }
                }
            }
        }
    }
}

impl QValues<'_> {
    #[inline]
    pub fn get(&self, face: usize) -> f64 {
        match self.learned {
            Learned::All(values) => values[face],
            Learned::Few { count, faces, values } => {
                let known = faces[..usize::from(*count)].iter().position(|&it| usize::from(it) == face);
                known.map_or(self.first[face].q, |place| values[place])
            }
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = f64> {
        (0..self.first.len()).map(|face| self.get(face))
    }

    /// Of the faces that are open, the first with the lowest value.
    #[inline]
    pub fn lowest(&self, is_open: impl Fn(usize) -> bool) -> Option<(usize, f64)> {
        let mut best = (usize::MAX, f64::INFINITY);
        let mut offer = |face: usize, value: f64| {
            if (value < best.1 || value == best.1 && face < best.0) && is_open(face) {
                best = (face, value);
            }
        };
        match self.learned {
            Learned::All(values) => values.iter().enumerate().for_each(|(face, &value)| offer(face, value)),
            Learned::Few { count, faces, values } => {
                let faces = faces[..usize::from(*count)].iter().map(|&face| usize::from(face));
                faces.clone().zip(values).for_each(|(face, &value)| offer(face, value));
                let mut ranked = self.first.iter().map(|first| first.ranked as usize);
                let unlearned = ranked.find(|&face| faces.clone().all(|it| it != face) && is_open(face));
                unlearned.inspect(|&face| offer(face, self.first[face].q));
            }
        }
        (best.0 != usize::MAX).then_some(best)
    }
}

#[cfg(test)]
#[test]
fn they_agree_with_a_plain_list_through_ties_and_closed_faces() {
    let mut random = crate::Random::new(1, "q values");
    for degree in (1..9).cycle().take(400) {
        let mut plain: Vec<f64> = (0..degree).map(|_| random.below(4).into()).collect();
        let mut order: Vec<u32> = (0..degree).collect();
        order.sort_by_key(|&face| plain[face as usize] as u32);
        let first: Vec<_> = plain.iter().zip(order).map(|(&q, ranked)| FirstValue { q, ranked }).collect();
        let mut learned = Learned::default();
        for _ in 0..10 {
            let [face, closed] = [0; 2].map(|_| random.below(degree) as usize);
            plain[face] = random.below(4).into();
            learned.set(&first, face, plain[face]);
            let q = QValues { first: &first, learned: &learned };
            assert_eq!(q.iter().collect::<Vec<_>>(), plain);
            let open = plain.iter().copied().enumerate().filter(|&(face, _)| face != closed);
            assert_eq!(q.lowest(|face| face != closed), open.min_by(|a, b| a.1.total_cmp(&b.1)));
        }
    }
}
