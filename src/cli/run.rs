//! `retrial run`.

use super::progress::Progress;
use super::report::{Destination, Publisher};
use super::use_threads;
use super::workspace::{Sources, Workspace};
use crate::algorithms::Registry;
use crate::error::Error;
use crate::execute::{Ledger, run_locally};
use crate::plan::Plan;
use crate::report::{counted, grouped};
use crate::store::Store;

/// Make the runs that the store lacks, then write the reports
///
/// Each run is saved as it ends, so an interrupted command goes on from where it was.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  retrial run experiments/lafba.yaml --jobs 4")]
pub struct Args {
    #[command(flatten)]
    sources: Sources,
    #[command(flatten)]
    destination: Destination,
    /// The number of threads [default: one for each core]
    #[arg(long, short, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    jobs: Option<u16>,
    /// Allow the manifests to start programs
    #[arg(long)]
    trust: bool,
}

impl Args {
    pub fn run(self, registry: &Registry) -> Result<(), Error> {
        use_threads(self.jobs);
        let workspace = Workspace::load(&self.sources, registry)?;
        workspace.check_trust(self.trust)?;
        let publisher = Publisher::new(&self.destination, &workspace)?;
        let store = Store::open(&self.sources.store)?;
        let plan = workspace.plan();
        let mut ledger = Ledger::read(&plan, &store)?;

        let pending = ledger.pending();
        announce(plan.jobs.len(), pending.len(), &ledger);
        if !pending.is_empty() {
            run_here(&plan, &pending, &store)?;
            ledger.refresh(&plan, &store)?;
        }
        publisher.publish(&workspace, &plan, &ledger)
    }
}

fn announce(total: usize, pending: usize, ledger: &Ledger) {
    if pending > 0 && ledger.census.damaged > 0 {
        tell!(
            "The store has {}; a run that was lost there is redone.",
            counted(ledger.census.damaged as usize, "damaged record")
        );
    }
    tell!(
        "{}: {} stored, {} to run.",
        counted(total, "run"),
        grouped((total - pending) as u64),
        grouped(pending as u64)
    );
}

fn run_here(plan: &Plan, indices: &[usize], store: &Store) -> Result<(), Error> {
    let writer = store.writer()?;
    let progress = Progress::new(plan, indices);
    let ran = run_locally(plan, indices, &writer, &|job, record| progress.done(job, record));
    progress.finish();
    ran.and(writer.finish())
}
