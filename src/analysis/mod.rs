//! Finished runs as frames, and the statistics on them.

mod frame;
pub mod import;
pub mod published;
mod results;
pub mod stats;
mod study;
pub mod verdict;
mod view;

pub use frame::{RunsFrame, full_precision, inert};
pub use results::{CellRuns, Results, Run, Sample};
pub use study::{AlgorithmInfo, ProblemInfo, Study};
pub use view::{Measure, PairTest, Selection, Standing, View};
