//! `retrial diff`.

use std::path::PathBuf;

use crate::audit::{Diff, Folder};
use crate::error::Error;

/// Say in Markdown how two reports differ, and whether by more than noise
///
/// It reads the two folders and runs nothing.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  retrial diff published/demo reports/demo --fail-on-regression")]
pub struct Args {
    /// The earlier report's folder
    old: PathBuf,
    /// The later report's folder
    new: PathBuf,
    /// Exit with 1 if a result is significantly worse, more runs fail, or no result can be compared
    #[arg(long)]
    fail_on_regression: bool,
}

impl Args {
    pub fn run(self) -> Result<(), Error> {
        let diff = Diff::new(&Folder::open(&self.old)?, &Folder::open(&self.new)?)?;
        say!("{}", diff.markdown.trim_end());
        diff.regression.filter(|_| self.fail_on_regression).map(Error::Failed).map_or(Ok(()), Err)
    }
}
