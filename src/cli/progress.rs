//! Progress on standard error: a bar in a terminal, and a line now and then in a job's log.

use super::interrupt;
use super::terminal::note;
use crate::api;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use std::time::{Duration, Instant};

const STEPS: u64 = 100_000;
const BETWEEN_LINES: Duration = Duration::from_secs(30);

pub(super) struct Progress {
    bar: ProgressBar,
    /// When the last line was written, and how many runs had ended.
    last_line: (Instant, usize),
}

impl Progress {
    pub fn new() -> Self {
        let style = ProgressStyle::with_template("{wide_bar} {percent:>3}% {msg} {eta} left");
        let bar = ProgressBar::new(STEPS)
            .with_style(style.expect("the template is valid"))
            .with_finish(ProgressFinish::AndClear);
        Self { bar, last_line: (Instant::now(), 0) }
    }

    /// Shows the share of the work that is done, and says whether to go on.
    pub fn show(&self, share: f64) -> bool {
        self.bar.set_position(self.bar.position().max((share.min(1.0) * STEPS as f64) as u64));
        !interrupt::was_pressed()
    }

    /// The `saved` runs were done before, and say nothing of the time that is left.
    pub fn show_runs(&mut self, api::Progress { done, total, under_way }: api::Progress, saved: usize) -> bool {
        let (ended, runs) = (done.saturating_sub(saved), total.max(done).saturating_sub(saved));
        self.bar.set_message(format!("{ended}/{runs} runs,"));
        if self.bar.is_hidden() && self.last_line.0.elapsed() >= BETWEEN_LINES && self.last_line.1 < ended {
            note(&format!("{ended}/{runs} runs"));
            self.last_line = (Instant::now(), ended);
        }
        self.show((ended as f64 + under_way) / runs as f64)
    }
}
