//! Progress on standard error: a bar in a terminal, and a line now and then in a job's log.

use super::terminal::note;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use std::sync::Mutex;
use std::time::{Duration, Instant};

const STEPS_IN_A_RUN: u64 = 1000;
const BETWEEN_LINES: Duration = Duration::from_secs(30);

pub(super) struct Progress {
    bar: ProgressBar,
    runs: usize,
    /// How many runs have ended, and when the last line was written.
    state: Mutex<(usize, Instant)>,
}

impl Progress {
    pub fn new(runs: usize) -> Self {
        let style = ProgressStyle::with_template("{wide_bar} {percent:>3}% {msg} {eta} left");
        let bar = ProgressBar::new(runs as u64 * STEPS_IN_A_RUN)
            .with_style(style.expect("the template is valid"))
            .with_finish(ProgressFinish::AndClear);
        Self { bar, runs, state: Mutex::new((0, Instant::now())) }
    }

    /// A function to call with the share of one run that is done.
    pub fn of_one_run(&self) -> impl FnMut(f64) {
        let mut shown = 0;
        move |share| {
            let steps = ((share * STEPS_IN_A_RUN as f64) as u64).clamp(shown, STEPS_IN_A_RUN);
            self.bar.inc(steps - std::mem::replace(&mut shown, steps));
        }
    }

    pub fn run_ended(&self) {
        let Ok(mut state) = self.state.lock() else { return };
        let (ended, last_line) = &mut *state;
        *ended += 1;
        self.bar.set_message(format!("{ended}/{} runs,", self.runs));
        if self.bar.is_hidden() && last_line.elapsed() >= BETWEEN_LINES {
            note(&format!("{ended}/{} runs", self.runs));
            *last_line = Instant::now();
        }
    }
}
