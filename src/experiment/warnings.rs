//! Merges the warnings of many runs, so that each is said once.

use rustc_hash::FxHashMap;

#[derive(Debug, Default)]
pub(super) struct Warnings(FxHashMap<String, Merged>);

/// Warnings that differ only in their figures.
#[derive(Debug)]
struct Merged {
    /// The lowest run that gave it, and its place among that run's warnings.
    first: (usize, usize),
    text: String,
    runs: usize,
    figures_differ: bool,
}

impl Warnings {
    pub fn add(&mut self, run: usize, warnings: Vec<String>) {
        let mut seen: Vec<String> = Vec::new();
        for (position, text) in warnings.into_iter().enumerate() {
            let mut wording = text.replace(|letter: char| letter.is_ascii_digit() || ".,".contains(letter), "");
            // One run's warnings about "node 1" and "node 2" are two warnings.
            while seen.contains(&wording) {
                wording.push('+');
            }
            seen.push(wording.clone());
            let first = (run, position);
            let fresh = || Merged { first, text: text.clone(), runs: 0, figures_differ: false };
            let merged = self.0.entry(wording).or_insert_with(fresh);
            merged.runs += 1;
            merged.figures_differ |= merged.text != text;
            if first < merged.first {
                (merged.first, merged.text) = (first, text);
            }
        }
    }

    /// A warning that not all of `all_runs` gave word for word says how many did, and quotes the first.
    pub fn texts(&self, all_runs: usize, describe_run: &dyn Fn(usize) -> String) -> Vec<String> {
        let mut in_order: Vec<&Merged> = Vec::new();
        for merged in self.0.values() {
            in_order.insert(in_order.partition_point(|other| other.first < merged.first), merged);
        }
        let text = |Merged { first, text, runs, figures_differ }: &Merged| {
            if *runs == all_runs && !figures_differ {
                return text.clone();
            }
            format!("{text} (In {runs} of {all_runs} runs; this is from {}.)", describe_run(first.0))
        };
        in_order.into_iter().map(text).collect()
    }
}
