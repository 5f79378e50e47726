//! Making the runs that a store lacks.

mod ledger;
mod local;
mod shard;
pub mod slurm;

pub use ledger::Ledger;
pub use local::{perform, run_locally};
pub use shard::{MOST_SHARDS, Shard, fingerprint, split};
