//! The one rule by which every claim is judged.

use crate::experiment::Estimate;
use serde::{Deserialize, Serialize};

pub(super) const RULE: &str = "A number is reproduced if our 95% interval lies within the published value or range, \
    widened at each end by a fifth of that end. (For a share above a half it is a fifth of the distance from 100%, \
    and for any percentage at least one point.) A bound, such as \"under 14%\", or an ordering gets no such margin. \
    It is inconclusive if the interval lies partly inside and partly outside, or if the paper states no length for \
    its runs and ours had not settled. If the interval lies outside, it is in the same direction where it is a rise \
    or a fall and the whole interval has that sign, and otherwise it is not reproduced. A claim with several numbers \
    has the least favourable of their verdicts. It depends on the reading if the paper can be read in several ways, \
    or leaves out a setting, and the choices that we ran give different verdicts or miss on opposite sides. It cannot \
    be tested if it rests on something that the paper does not define, or that our copy of the paper lacks.";

const MARGIN: f64 = 0.2;
const LEAST_MARGIN: f64 = 0.01;

/// The first four are those of one number, from worst to best.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(super) enum Verdict {
    #[serde(rename = "not reproduced")]
    NotReproduced,
    #[serde(rename = "same direction")]
    SameDirection,
    #[serde(rename = "inconclusive")]
    Inconclusive,
    #[serde(rename = "reproduced")]
    Reproduced,
    #[serde(rename = "depends on the reading")]
    DependsOnTheReading,
    #[serde(rename = "cannot be tested")]
    CannotBeTested,
}

impl Verdict {
    /// A claim's verdict, from that of each reading. One that is open may yet agree with the others, or differ.
    pub fn of_readings(verdicts: &[Self]) -> Self {
        let mut settled = verdicts.iter().filter(|&&verdict| verdict != Self::Inconclusive);
        match settled.next() {
            Some(first) if settled.any(|other| other != first) => Self::DependsOnTheReading,
            Some(&first) if !verdicts.contains(&Self::Inconclusive) => first,
            _ => Self::Inconclusive,
        }
    }
}

/// Where our number lies, seen from the published one.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Miss {
    Below,
    Above,
}

/// What a claim's number is.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Quantity<'a> {
    /// Relative to something else: 0.1 is 10% more.
    Change,
    Share,
    /// In this unit.
    Amount(&'a str),
}

/// Either `about`, or one or both bounds. An ordering is a change with a bound of 0.
#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct Published {
    /// A value, or the low and high ends of a range.
    pub about: Vec<f64>,
    pub above: Option<f64>,
    pub below: Option<f64>,
    /// The paper's words, where it gives no number and the bounds are ours.
    pub said: Option<String>,
}

impl Published {
    /// The lowest and highest figure that the paper allows.
    fn range(&self) -> (f64, f64) {
        (
            self.about.first().copied().or(self.above).unwrap_or(f64::NEG_INFINITY),
            self.about.last().copied().or(self.below).unwrap_or(f64::INFINITY),
        )
    }

    /// That range with its margins.
    fn accepted(&self, quantity: Quantity) -> (f64, f64) {
        let margin = |end: f64| match quantity {
            _ if self.about.is_empty() => 0.0,
            Quantity::Change => (MARGIN * end.abs()).max(LEAST_MARGIN),
            Quantity::Share => (MARGIN * end.min(1.0 - end)).max(LEAST_MARGIN),
            Quantity::Amount(_) => MARGIN * end.abs(),
        };
        let (low, high) = self.range();
        (low - margin(low), high + margin(high))
    }

    /// How far a mean lies inside the accepted range; negative outside it.
    pub fn slack(&self, quantity: Quantity, mean: f64) -> f64 {
        let (low, high) = self.accepted(quantity);
        (mean - low).min(high - mean)
    }

    /// The side on which the whole interval misses the accepted range, if it does.
    pub fn miss(&self, quantity: Quantity, ours: Estimate) -> Option<Miss> {
        let ((least, most), (low, high)) = (ends(ours), self.accepted(quantity));
        (most < low).then_some(Miss::Below).or((least > high).then_some(Miss::Above))
    }

    /// Whether all of the interval has the published sign, and whether any of it has. No change has neither sign.
    fn sign(&self, quantity: Quantity, ours: Estimate) -> Option<(bool, bool)> {
        let (least, most) = ends(ours);
        match (quantity, self.range()) {
            (Quantity::Change, (0.0.., _)) => Some((least > 0.0, most > 0.0)),
            (Quantity::Change, (_, ..=0.0)) => Some((most < 0.0, least < 0.0)),
            _ => None,
        }
    }

    /// The least favourable verdict that more seeds could give.
    pub fn at_least(&self, quantity: Quantity, ours: Estimate) -> Verdict {
        match self.judge(quantity, ours) {
            Verdict::Inconclusive if self.sign(quantity, ours).is_some_and(|(all, _)| all) => Verdict::SameDirection,
            Verdict::Inconclusive => Verdict::NotReproduced,
            settled => settled,
        }
    }

    pub fn judge(&self, quantity: Quantity, ours: Estimate) -> Verdict {
        let ((least, most), (low, high), sign) = (ends(ours), self.accepted(quantity), self.sign(quantity, ours));
        if low <= least && most <= high && sign.is_none_or(|(all, _)| all) {
            Verdict::Reproduced
        } else if low <= most && least <= high && sign.is_none_or(|(_, any)| any) {
            Verdict::Inconclusive
        } else if sign.is_some_and(|(all, _)| all) {
            Verdict::SameDirection
        } else {
            Verdict::NotReproduced
        }
    }

    pub fn text(&self, quantity: Quantity) -> String {
        if let Some(words) = &self.said {
            return words.clone();
        }
        let show = |value: f64| quantity.text(value, None);
        match (self.about.as_slice(), self.above, self.below) {
            ([value], ..) => show(*value),
            ([], Some(0.0), None) => "higher".into(),
            ([], None, Some(0.0)) => "lower".into(),
            ([], Some(bound), None) => format!("over {}", show(bound)),
            ([], None, Some(bound)) => format!("under {}", show(bound)),
            _ => format!("{} to {}", show(self.range().0), show(self.range().1)),
        }
    }
}

fn ends(estimate: Estimate) -> (f64, f64) {
    let half = estimate.ci95.unwrap_or(0.0);
    (estimate.mean - half, estimate.mean + half)
}

impl<'a> Quantity<'a> {
    pub fn in_unit(unit: &'a str) -> Self {
        if unit == "%" { Self::Share } else { Self::Amount(unit) }
    }

    /// Such as "+12.5% ± 0.3" or "4.08 hops".
    pub fn text(self, value: f64, ci95: Option<f64>) -> String {
        let (scale, unit) = match self {
            Self::Change | Self::Share => (100.0, "%".into()),
            Self::Amount("") => (1.0, String::new()),
            Self::Amount(unit) => (1.0, format!(" {unit}")),
        };
        let steps = if (scale * value).abs() < 10.0 { 100.0 } else { 10.0 };
        // Adding zero turns a negative zero into a plain one.
        let rounded = |number: f64| libm::round(number * scale * steps) / steps + 0.0;
        let sign = if self == Self::Change && rounded(value) > 0.0 { "+" } else { "" };
        let interval = ci95.map_or_else(String::new, |half| format!(" ± {}", rounded(half)));
        format!("{sign}{}{unit}{interval}", rounded(value))
    }
}

#[cfg(test)]
mod tests {
    use super::Quantity::{Amount, Change, Share};
    use super::Verdict::{DependsOnTheReading, Inconclusive, NotReproduced, Reproduced, SameDirection};
    use super::*;
    use serde_json::json;

    #[test]
    fn verdicts_follow_the_stated_rule() {
        for (published, quantity, mean, ci95, verdict) in [
            (json!({"about": [1.0]}), Change, 1.09, 0.1, Reproduced),
            (json!({"about": [1.0]}), Change, 1.19, 0.1, Inconclusive),
            (json!({"about": [1.0]}), Change, 1.21, 0.1, Inconclusive),
            (json!({"about": [1.0]}), Change, 1.31, 0.1, SameDirection),
            (json!({"about": [1.0]}), Change, 0.69, 0.1, SameDirection),
            (json!({"about": [1.0]}), Change, -0.1, 5.0, Inconclusive),
            (json!({"about": [1.0]}), Change, 0.01, 0.02, NotReproduced),
            (json!({"about": [0.005]}), Change, 0.001, 0.002, Inconclusive),
            (json!({"about": [-0.5, -0.2]}), Change, -0.59, 0.0, Reproduced),
            (json!({"about": [-0.5, -0.2]}), Change, -0.17, 0.0, Reproduced),
            (json!({"about": [-0.5, -0.2]}), Change, -0.15, 0.0, SameDirection),
            (json!({"about": [-0.5, -0.2]}), Change, 0.28, 0.0, NotReproduced),
            (json!({"about": [0.02]}), Change, 0.029, 0.0, Reproduced),
            (json!({"below": 0}), Change, -0.01, 0.005, Reproduced),
            (json!({"below": 0}), Change, -0.01, 0.02, Inconclusive),
            (json!({"below": 0}), Change, 0.01, 0.02, Inconclusive),
            (json!({"below": 0}), Change, 0.0, 0.0, NotReproduced),
            (json!({"above": 0}), Change, -0.001, 0.0, NotReproduced),
            (json!({"above": -0.05, "below": 0.05}), Change, 0.0, 0.04, Reproduced),
            (json!({"above": -0.05, "below": 0.05}), Change, 0.04, 0.1, Inconclusive),
            (json!({"above": -0.05, "below": 0.05}), Change, 0.055, 0.0, NotReproduced),
            (json!({"about": [0.3]}), Share, 0.25, 0.0, Reproduced),
            (json!({"about": [0.9]}), Share, 0.87, 0.0, NotReproduced),
            (json!({"about": [0.997]}), Share, 0.99, 0.0, Reproduced),
            (json!({"below": 0.14}), Share, 0.141, 0.0, NotReproduced),
            (json!({"about": [4]}), Amount("hops"), 4.7, 0.0, Reproduced),
            (json!({"about": [4]}), Amount("hops"), 3.1, 9.0, Inconclusive),
            (json!({"about": [4]}), Amount("hops"), 3.1, 0.05, NotReproduced),
        ] {
            let ours = Estimate { mean, ci95: Some(ci95) };
            let given = Published::deserialize(&published).unwrap().judge(quantity, ours);
            assert_eq!(given, verdict, "{published} against {mean} ± {ci95}");
        }
    }

    #[test]
    fn readings_decide_a_claim_only_if_they_agree() {
        for (readings, verdict) in [
            (&[SameDirection][..], SameDirection),
            (&[NotReproduced, NotReproduced], NotReproduced),
            (&[Reproduced, SameDirection], DependsOnTheReading),
            (&[Inconclusive, NotReproduced, Reproduced], DependsOnTheReading),
            (&[NotReproduced, Inconclusive], Inconclusive),
            (&[Inconclusive, Reproduced], Inconclusive),
        ] {
            assert_eq!(Verdict::of_readings(readings), verdict, "{readings:?}");
        }
    }

    #[test]
    fn figures_read_as_a_paper_would_give_them() {
        let text = |published, quantity| Published::deserialize(&published).unwrap().text(quantity);
        assert_eq!(text(json!({"about": [-0.49, -0.21]}), Change), "-49% to -21%");
        assert_eq!(text(json!({"below": 0.14}), Share), "under 14%");
        assert_eq!(text(json!({"above": 0}), Change), "higher");
        assert_eq!(text(json!({"above": -0.1, "below": 0.1, "said": "similar"}), Change), "similar");
        assert_eq!(Change.text(1.3912, Some(0.0204)), "+139.1% ± 2");
        assert_eq!(Change.text(-1e-9, None), "0%");
        assert_eq!(Amount("hops").text(4.0789, None), "4.08 hops");
    }
}
