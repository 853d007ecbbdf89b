//! Does a study's runs on several threads, and shows how far they are.

use super::progress::Progress;
use crate::api::{self, Study};
use crate::{Folder, Result};

#[derive(clap::Args)]
pub(super) struct Pool {
    /// How many runs to do at once; by default, one for each core. The result is the same for any number
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
}

impl Pool {
    pub fn complete(&self, study: &mut dyn Study, files: &Folder) -> Result<()> {
        let (mut progress, saved) = (Progress::new(), study.progress().0);
        api::complete(study, files, self.threads.map(usize::from), &mut |now| progress.show_runs(now, saved))
    }
}
