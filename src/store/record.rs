//! What the store keeps of a run.

use serde::{Deserialize, Serialize};

use crate::search::{Outcome, Recording};

/// The hash of a run's identity and of the revisions of the code that made it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct RunKey(pub [u8; 16]);

/// Names a run for someone who has the store but not the manifest.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Tag {
    /// The algorithm's label when the run was made.
    pub algorithm: String,
    /// The problem's label when the run was made.
    pub problem: String,
    /// The number of variables.
    pub dimension: u32,
    /// The repetition, counted from 1.
    pub run: u32,
}

impl std::fmt::Display for Tag {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        let Self { algorithm, problem, dimension, run } = self;
        write!(out, "run {run} of {algorithm} on {problem} (dimension {dimension})")
    }
}

/// A finished or failed run. The order and types of its fields, and of theirs, are the format.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Record {
    /// Which run it is.
    pub tag: Tag,
    /// What it found, or why it failed. A failure is kept for the report, and is tried again.
    pub result: Result<Outcome, String>,
    /// How long it took. This alone differs between two records of one run.
    pub seconds: f64,
}

impl Record {
    /// Whether it succeeded and recorded all that is `wanted`.
    pub fn satisfies(&self, wanted: Recording) -> bool {
        self.result.as_ref().is_ok_and(|outcome| {
            let recorded = outcome.observations.as_ref().map(|seen| seen.recording);
            recorded.unwrap_or_default().covers(wanted)
        })
    }
}
