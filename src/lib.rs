//! Re-runs comparisons of metaheuristic optimizers from a YAML manifest and writes the report.

mod algorithms;
mod analysis;
mod external;
mod input;
mod numeric;
mod problems;
mod report;
mod search;

/// The crate's insides, for its own tests and benchmarks. They may change in any release.
#[doc(hidden)]
#[allow(unused_imports)]
pub mod internal {
    macro_rules! expose {
        ($($module:ident)*) => {$(pub mod $module { pub use crate::$module::*; })*};
    }
    expose!(algorithms analysis external input numeric problems report search);
}
