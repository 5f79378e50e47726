//! What an algorithm and a problem have to say to each other, and the referee between them.

mod budget;
mod observer;
mod population;
mod problem;
mod rehearsal;
mod space;
mod trace;
mod trial;

pub use budget::{Budget, Rule};
pub use observer::{Observations, Recording, Snapshot};
pub use population::Population;
pub use problem::{Failure, Objective, Optimum, Problem, Profile, Proof, Sense, violation};
pub use rehearsal::{Cost, Rehearsal, Script, Stage};
pub use space::{Kind, Space, Variable};
pub use trace::TracePoint;
pub use trial::{Conditions, Outcome, Stop, Trial};

/// A search method. It proposes points until its [`Trial`] answers with [`Stop`].
pub trait Algorithm: Send + Sync {
    /// Runs one search. Every random draw must come from [`Trial::random`].
    fn search(&self, trial: &mut Trial) -> Result<(), Stop>;

    /// The same algorithm as a worked example drives it, if it can be.
    #[doc(hidden)]
    fn rehearsal(&self) -> Option<&dyn Rehearsal> {
        None
    }
}
