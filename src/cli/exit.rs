//! How a command ends.

/// The codes above 128 are what a shell reports of a program that the signal has ended.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Exit {
    Done = 0,
    Incomplete = 1,
    BadInput = 2,
    Stopped = 130,
    ReaderLeft = 141,
}

impl Exit {
    pub fn help() -> String {
        let meanings = [
            (Self::Done, "done"),
            (Self::Incomplete, "some runs failed or were not done; the result of the others was printed"),
            (Self::BadInput, "bad input, or an output that cannot be written"),
            (Self::Stopped, "stopped by Ctrl-C; limit and tune have printed what they had"),
            (Self::ReaderLeft, "the reader of a log on standard output left"),
        ];
        meanings
            .iter()
            .fold("Exit codes:".into(), |help, (exit, meaning)| format!("{help}\n  {:<3}  {meaning}", *exit as u8))
    }
}
