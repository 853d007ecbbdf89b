//! A few values over time, in bounded memory.

use crate::Time;

const MOST_CURVES: usize = 8;
const MOST_POINTS: usize = 2000;
/// A smaller rise, as a share of the value, gets no point of its own.
const RESOLUTION: f64 = 0.1;

#[derive(Default)]
pub(crate) struct Curves(Vec<Curve>);

struct Curve {
    label: String,
    /// The last is the latest value, which the next may replace.
    points: Vec<(Time, f64)>,
}

impl Curves {
    /// `None` once there are enough.
    pub fn start(&mut self, label: impl FnOnce() -> String) -> Option<usize> {
        (self.0.len() < MOST_CURVES).then(|| {
            self.0.push(Curve { label: label(), points: Vec::new() });
            self.0.len() - 1
        })
    }

    /// Peaks and troughs are kept exactly. A curve that is full ends there, as thinning it would hide its saw teeth.
    pub fn add(&mut self, curve: usize, time: Time, value: f64) {
        let points = &mut self.0[curve].points;
        match points[..] {
            _ if points.len() == MOST_POINTS => return,
            [.., (_, kept), (_, latest)] if kept <= latest && latest <= value && latest < kept * (1.0 + RESOLUTION) => {
                points.pop();
            }
            _ => {}
        }
        points.push((time, value));
    }

    pub fn iter(&self) -> impl Iterator<Item = (&str, &[(Time, f64)])> {
        self.0.iter().map(|curve| (&curve.label[..], &curve.points[..]))
    }
}
