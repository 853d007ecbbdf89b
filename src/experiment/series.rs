//! The mean of a point's series over its seeds.

use serde_json::{Map, Value, json};

type Series = Map<String, Value>;

/// These curves are sampled when something happens, so two seeds' samples do not line up.
const FROM_FIRST_SEED: [&str; 2] = ["strategy", "window"];

/// Sums seeds in their own order, whatever the order of arrival: rounding must not depend on which run ended first.
/// Only seeds that came early are held, so memory follows the points and not the runs.
#[derive(Debug, Default)]
pub(super) struct SeriesMean {
    mean: Mean,
    next_replicate: usize,
    /// The latest seed first.
    waiting: Vec<(usize, Value)>,
}

impl SeriesMean {
    /// A failed run passes empty series.
    pub fn add(&mut self, replicate: usize, series: Series) {
        let place = self.waiting.partition_point(|(other, _)| *other > replicate);
        self.waiting.insert(place, (replicate, series.into()));
        while let Some((_, series)) = self.waiting.pop_if(|(replicate, _)| *replicate == self.next_replicate) {
            self.mean.add(&series);
            self.next_replicate += 1;
        }
    }

    pub fn to_value(&self) -> Value {
        let mut mean = self.mean.clone();
        self.waiting.iter().rev().for_each(|(_, series)| mean.add(series));
        let mut all = json!({ "over_time": [], "latency": [], "by_popularity": [], "strategy": [], "window": [] });
        if let Mean::Fields(fields) = mean {
            fields.iter().for_each(|(name, series)| all[name] = series.to_value());
        }
        all
    }
}

/// The running mean of JSON values of one shape. A null, or a row that a seed lacks, does not count.
#[derive(Debug, Clone, Default)]
enum Mean {
    #[default]
    Nothing,
    Number {
        mean: f64,
        count: u32,
    },
    Items(Vec<Mean>),
    Fields(Vec<(String, Mean)>),
    First(Box<Value>),
}

impl Mean {
    fn add(&mut self, value: &Value) {
        if let Self::Nothing = self {
            *self = match value {
                Value::Null => return,
                Value::Number(_) => Self::Number { mean: 0.0, count: 0 },
                Value::Array(_) => Self::Items(Vec::new()),
                Value::Object(_) => Self::Fields(Vec::new()),
                _ => Self::First(value.clone().into()),
            };
        }
        match (self, value) {
            (Self::Number { mean, count }, Value::Number(number)) => {
                *count += 1;
                *mean += (number.as_f64().unwrap_or(*mean) - *mean) / f64::from(*count);
            }
            (Self::Items(means), Value::Array(items)) => {
                means.resize(means.len().max(items.len()), Self::Nothing);
                means.iter_mut().zip(items).for_each(|(mean, item)| mean.add(item));
            }
            (Self::Fields(means), Value::Object(fields)) => {
                fields.iter().for_each(|(name, field)| Self::add_field(means, name, field));
            }
            _ => {}
        }
    }

    fn add_field(means: &mut Vec<(String, Self)>, name: &str, field: &Value) {
        let index = means.iter().position(|(known, _)| known == name).unwrap_or_else(|| {
            let start = if FROM_FIRST_SEED.contains(&name) { Self::First(field.clone().into()) } else { Self::Nothing };
            means.push((name.to_owned(), start));
            means.len() - 1
        });
        means[index].1.add(field);
    }

    fn to_value(&self) -> Value {
        match self {
            Self::Nothing => Value::Null,
            Self::Number { mean, .. } if *mean == *mean as i64 as f64 => (*mean as i64).into(),
            Self::Number { mean, .. } => (*mean).into(),
            Self::Items(means) => means.iter().map(Self::to_value).collect(),
            Self::Fields(means) => means.iter().map(|(name, mean)| (name.clone(), mean.to_value())).collect(),
            Self::First(value) => Value::clone(value),
        }
    }
}
