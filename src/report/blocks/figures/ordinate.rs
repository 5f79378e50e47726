//! Whether a figure shows a problem's values or their errors to the optimum.

use crate::analysis::{ProblemInfo, View};
use crate::report::figure::{Axis, Reference};
use crate::search::Proof;

/// A value that beats the optimum by less than this share of it does so only by rounding.
const ROUNDING: f64 = 1e-12;

/// How one problem's values are shown.
pub struct Ordinate<'a> {
    problem: &'a ProblemInfo,
    /// Whether they are shown as errors.
    pub error: bool,
}

impl<'a> Ordinate<'a> {
    /// Errors if they are `wanted`, or by default if the optimum is proven and no run beats it.
    pub fn new(view: &View<'a>, p: usize, wanted: Option<bool>) -> Self {
        let problem = view.problem(p);
        let errors = Self { problem, error: true };
        let reads_well = |proof| {
            let summaries = view.each_algorithm().filter_map(|a| view.sample(p, a).summary);
            proof != Proof::BestKnown && summaries.map(|s| errors.of(s.best)).all(|e| e >= 0.0)
        };
        let error = problem
            .optimum()
            .is_some_and(|optimum| wanted.unwrap_or_else(|| reads_well(optimum.proof)));
        Self { problem, error }
    }

    /// Where a value in the problem's own sense is drawn.
    pub fn of(&self, value: f64) -> f64 {
        match self.problem.error(value).filter(|_| self.error) {
            Some(error) if error < 0.0 && -error < ROUNDING * value.abs() => 0.0,
            Some(error) => error,
            None => value,
        }
    }

    /// The axis for what is `drawn`. It is logarithmic unless some value is negative.
    pub fn axis(&self, value_label: &str, mut drawn: impl Iterator<Item = f64>) -> Axis {
        let optimum = self.problem.optimum().filter(|optimum| self.error && optimum.value != 0.0);
        let label = match optimum.map(|optimum| optimum.proof) {
            Some(Proof::BestKnown) => "Error to the best known",
            Some(_) => "Error to the optimum",
            None => value_label,
        };
        match self.error || drawn.all(|value| !value.is_finite() || value >= 0.0) {
            true => Axis::log(label),
            false => Axis::linear(label),
        }
    }

    /// A line at the optimum, where values are shown.
    pub fn reference(&self) -> Option<Reference> {
        let optimum =
            self.problem.optimum().filter(|optimum| !self.error && optimum.value != 0.0)?;
        let label = if optimum.proof == Proof::BestKnown { "Best known" } else { "Optimum" };
        Some(Reference { label: label.into(), value: optimum.value })
    }
}
