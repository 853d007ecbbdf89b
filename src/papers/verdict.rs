//! The one rule by which every claim is judged.

use crate::experiment::Estimate;
use serde::Deserialize;

pub(super) const RULE: &str = "A claim is reproduced if our mean lies within the published value or range, widened \
    at each end by a fifth of that end. (For a share above a half it is a fifth of the distance from 100%, and for any \
    percentage at least one point.) A bound, such as \"under 14%\", or an ordering gets no such margin. Where the claim \
    is a rise or a fall, our 95% interval must also stay clear of zero. It is in the same direction if it is a rise or \
    a fall, and our mean has the same sign but misses those tests. Otherwise it is not reproduced.";

const MARGIN: f64 = 0.2;
const LEAST_MARGIN: f64 = 0.01;

/// From worst to best.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Verdict {
    NotReproduced,
    SameDirection,
    Reproduced,
}

impl Verdict {
    pub fn name(self) -> &'static str {
        match self {
            Self::NotReproduced => "not reproduced",
            Self::SameDirection => "same direction",
            Self::Reproduced => "reproduced",
        }
    }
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
}

impl Published {
    /// The lowest and highest figure that the paper allows.
    fn range(&self) -> (f64, f64) {
        (
            self.about.first().copied().or(self.above).unwrap_or(f64::NEG_INFINITY),
            self.about.last().copied().or(self.below).unwrap_or(f64::INFINITY),
        )
    }

    /// How far a mean lies inside the accepted range; negative outside it.
    pub fn slack(&self, quantity: Quantity, mean: f64) -> f64 {
        let margin = |end: f64| match quantity {
            _ if self.about.is_empty() => 0.0,
            Quantity::Change => (MARGIN * end.abs()).max(LEAST_MARGIN),
            Quantity::Share => (MARGIN * end.min(1.0 - end)).max(LEAST_MARGIN),
            Quantity::Amount(_) => MARGIN * end.abs(),
        };
        let (low, high) = self.range();
        (mean - (low - margin(low))).min(high + margin(high) - mean)
    }

    pub fn judge(&self, quantity: Quantity, ours: Estimate) -> Verdict {
        let within = self.slack(quantity, ours.mean) >= 0.0;
        let towards = match (quantity, self.range()) {
            (Quantity::Change, (0.0.., _)) => ours.mean,
            (Quantity::Change, (_, ..=0.0)) => -ours.mean,
            _ => return if within { Verdict::Reproduced } else { Verdict::NotReproduced },
        };
        if within && towards > ours.ci95.unwrap_or(0.0) {
            Verdict::Reproduced
        } else if towards > 0.0 {
            Verdict::SameDirection
        } else {
            Verdict::NotReproduced
        }
    }

    pub fn text(&self, quantity: Quantity) -> String {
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
    use super::Verdict::{NotReproduced, Reproduced, SameDirection};
    use super::*;
    use serde_json::json;

    #[test]
    fn verdicts_follow_the_stated_rule() {
        for (published, quantity, mean, ci95, verdict) in [
            (json!({"about": [1.0]}), Change, 1.19, 0.1, Reproduced),
            (json!({"about": [1.0]}), Change, 1.21, 0.1, SameDirection),
            (json!({"about": [1.0]}), Change, 0.79, 0.1, SameDirection),
            (json!({"about": [1.0]}), Change, -0.1, 5.0, NotReproduced),
            (json!({"about": [1.0]}), Change, 1.0, 1.1, SameDirection),
            (json!({"about": [-0.5, -0.2]}), Change, -0.59, 0.0, Reproduced),
            (json!({"about": [-0.5, -0.2]}), Change, -0.17, 0.0, Reproduced),
            (json!({"about": [-0.5, -0.2]}), Change, -0.15, 0.0, SameDirection),
            (json!({"about": [-0.5, -0.2]}), Change, 0.28, 0.0, NotReproduced),
            (json!({"about": [0.02]}), Change, 0.029, 0.0, Reproduced),
            (json!({"below": 0}), Change, -0.01, 0.005, Reproduced),
            (json!({"below": 0}), Change, -0.01, 0.02, SameDirection),
            (json!({"below": 0}), Change, 0.0, 0.0, NotReproduced),
            (json!({"above": 0}), Change, -0.001, 0.0, NotReproduced),
            (json!({"above": -0.05, "below": 0.05}), Change, 0.04, 0.1, Reproduced),
            (json!({"above": -0.05, "below": 0.05}), Change, 0.055, 0.0, NotReproduced),
            (json!({"about": [0.3]}), Share, 0.25, 0.0, Reproduced),
            (json!({"about": [0.9]}), Share, 0.87, 0.0, NotReproduced),
            (json!({"about": [0.997]}), Share, 0.99, 0.0, Reproduced),
            (json!({"below": 0.14}), Share, 0.141, 0.0, NotReproduced),
            (json!({"about": [4]}), Amount("hops"), 4.7, 0.0, Reproduced),
            (json!({"about": [4]}), Amount("hops"), 3.1, 9.0, NotReproduced),
        ] {
            let ours = Estimate { mean, ci95: Some(ci95) };
            let given = Published::deserialize(&published).unwrap().judge(quantity, ours);
            assert_eq!(given, verdict, "{published} against {mean} ± {ci95}");
        }
    }

    #[test]
    fn figures_read_as_a_paper_would_give_them() {
        let text = |published, quantity| Published::deserialize(&published).unwrap().text(quantity);
        assert_eq!(text(json!({"about": [-0.49, -0.21]}), Change), "-49% to -21%");
        assert_eq!(text(json!({"below": 0.14}), Share), "under 14%");
        assert_eq!(text(json!({"above": 0}), Change), "higher");
        assert_eq!(Change.text(1.3912, Some(0.0204)), "+139.1% ± 2");
        assert_eq!(Change.text(-1e-9, None), "0%");
        assert_eq!(Amount("hops").text(4.0789, None), "4.08 hops");
    }
}
